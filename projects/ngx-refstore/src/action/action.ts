import { untracked } from '@angular/core';
import { RefstoreError } from 'ngx-refstore/internal';
import { coreOf } from '../store/store-core';
import { type ActionDefinition, type ActionOptions, type Method, registerAction } from '../calls/action-definition';
import type { ActionCreator } from '../calls/define-action';

/** Decorates a method that can take `Args`, with `experimentalDecorators` on or off. */
export interface ActionDecorator<Args extends unknown[] = never> {
  <M extends (...args: Args) => unknown>(method: M, context: { readonly kind: 'method' }): M;
  <M extends (...args: Args) => unknown>(
    prototype: object,
    name: string | symbol,
    descriptor: TypedPropertyDescriptor<M>,
  ): TypedPropertyDescriptor<M>;
}

/**
 * Marks a store's method as an action: it gets an `actionStatus`, passes through plugins, and can be cancelled and
 * dispatched. An Observable that it returns is subscribed once, at once; the caller gets a shared one.
 */
export function Action<Args extends unknown[] = never>(
  config: string | ActionCreator<Args> | ActionOptions<Args> = {},
): ActionDecorator<Args> {
  const options = typeof config === 'object' ? config : { type: config };
  const [type, creator] = typeof options.type === 'function' ? [options.type.type, options.type] : [options.type];

  function decorate(
    target: object,
    context: ClassMethodDecoratorContext<object> | string | symbol,
    descriptor?: PropertyDescriptor,
  ): unknown {
    const isStandard = typeof context === 'object';
    const method = isStandard ? context.name : context;
    const body: unknown = isStandard ? context.kind === 'method' && !context.static && target : descriptor?.value;
    if (typeof body !== 'function') throw notAStoreMethod(method);

    const find = (store: object): unknown => (isStandard ? context.access.get(store) : Reflect.get(store, method));
    const definition: ActionDefinition = { ...options, type, creator, method, body: body as Method, find };

    function action(this: object, ...args: unknown[]): unknown {
      const core = coreOf(this);
      if (!core) throw notAStoreMethod(method);
      return untracked(() => core.actions.call(definition, args));
    }

    if (!isStandard) {
      registerAction(target, definition);
      return { ...descriptor, value: action };
    }
    context.addInitializer(function () {
      registerAction(this, definition);
    });
    return action;
  }

  // One function serves both call signatures.
  return decorate as ActionDecorator<Args>;
}

function notAStoreMethod(method: string | symbol): RefstoreError {
  return new RefstoreError(
    'INVALID_ACTION',
    `The action "${String(method)}" is not a method called on a Store.`,
    (typeof ngDevMode === 'undefined' || ngDevMode) &&
      'Put @Action() on a method of a class that extends Store, and pass it around as (x) => store.method(x).',
  );
}
