import type { ActionCreator } from './define-action';

/** The options of `@Action`. */
export interface ActionOptions<Args extends unknown[] = never> {
  /** What plugins call the action (by default the method's name), and which dispatched actions call the method. */
  type?: string | ActionCreator<Args>;
  /** First cancels the running Observable actions of this method, this store, or all stores of the application. */
  cancelUncompleted?: 'self' | 'store' | 'all' | false;
  /** A call made while one with equal arguments runs gets that one's result. */
  exhaust?: boolean;
  /** The application is stable, and the server renders, without waiting for this action. For polls and sockets. */
  background?: boolean;
}

export type Method = (this: object, ...args: readonly unknown[]) => unknown;

/** One use of the decorator. */
export interface ActionDefinition extends Omit<ActionOptions, 'type'> {
  readonly type: string | undefined;
  /** What gave the type, unless that was given as text. */
  readonly creator: object | undefined;
  readonly method: string | symbol;
  readonly body: Method;
  /** The method as the store has it, so an override if there is one. It can reach a `#private` one too. */
  readonly find: (store: object) => unknown;
}

// Legacy decorators know the prototype, standard ones only the instance. Walking up from the instance meets both.
const definitions = /* @__PURE__ */ new WeakMap<object, ActionDefinition[]>();

export function registerAction(holder: object, definition: ActionDefinition): void {
  definitions.set(holder, [...(definitions.get(holder) ?? []), definition]);
}

/** The actions of a store, inherited ones included. */
export function actionsOf(holder: object | null): ActionDefinition[] {
  return holder ? [...(definitions.get(holder) ?? []), ...actionsOf(Object.getPrototypeOf(holder))] : [];
}
