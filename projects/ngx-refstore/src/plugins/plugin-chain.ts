import { invalidArgument } from 'ngx-refstore/internal';
import { isObservable, type Observable } from 'rxjs';
import type { ActionCall } from '../calls/action-call';
import type { CallChain } from '../calls/call-chain';
import type { StoreCore } from '../store/store-core';
import type { StorePlugin, StorePluginNext } from './store-plugin';

/** Passes a call through plugins, the first one outermost. */
export class PluginChain implements CallChain {
  constructor(readonly plugins: readonly StorePlugin[]) {}

  run(
    core: StoreCore,
    { definition, args }: ActionCall,
    body: (args: readonly unknown[]) => Observable<unknown>,
  ): Observable<unknown> {
    const { store } = core;
    const chain = this.plugins.reduceRight<StorePluginNext>(
      (next, plugin) => (ctx) => {
        const result: unknown = plugin.handle(ctx, next);
        if (isObservable(result)) return result;
        const what = `the result of ${plugin.constructor.name}.handle`;
        throw invalidArgument(core.name, what, result, 'an Observable, such as next(ctx)');
      },
      (ctx) => body(ctx.args),
    );
    return chain({
      store,
      action: definition.type ?? String(definition.method),
      args,
      state: store.snapshot,
      getState: () => store.snapshot,
      getAllState: () => statesByName(core.host?.stores ?? [core]),
    });
  }
}

function statesByName(cores: Iterable<StoreCore>): Record<string, unknown> {
  const counts = new Map<string, number>();
  return Object.fromEntries(
    Array.from(cores, ({ name, store }) => {
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      return [count > 1 ? `${name}#${count}` : name, store.snapshot];
    }),
  );
}
