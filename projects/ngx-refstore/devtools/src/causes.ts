import type { ɵStoreCore as StoreCore } from 'ngx-refstore';
import type { DataAction } from 'ngx-refstore/data';

/** What an entry is named after. */
export interface Cause {
  readonly type: string;
  readonly args?: readonly unknown[];
}

type ActionDefinition = NonNullable<StoreCore['actions']['inBody']>;

export function causeOf(
  actions: readonly DataAction[],
  changed: readonly StoreCore[],
  all: Iterable<StoreCore>,
): Cause {
  const names = [...actions.map(nameCacheAction), ...changed.map((core) => nameWrite(core, all))];
  const [first] = actions;
  return { type: [...new Set(names)].join(', '), args: first && 'args' in first ? first.args : undefined };
}

function nameCacheAction(action: DataAction): string {
  return `[cache] ${action.type}${'key' in action ? ` ${action.key}` : ''}`;
}

function nameWrite(core: StoreCore, all: Iterable<StoreCore>): string {
  // An action may write to another store than its own.
  for (const { name, actions } of [core, ...all]) if (actions.inBody) return `[${name}] ${nameAction(actions.inBody)}`;
  // Once its body has returned, nothing tells an action's write from any other that is made while it runs.
  const running = new Set(Array.from(core.actions.running, ({ definition }) => nameAction(definition)));
  return `[${core.name}] write${running.size ? ` during ${[...running].join(' and ')}` : ''}`;
}

function nameAction({ type, method }: ActionDefinition): string {
  return type ?? String(method);
}
