/** What `Dispatcher.dispatch` takes: a type, and the arguments for the methods marked with it. */
export interface ActionRef<Args extends unknown[] = unknown[]> {
  readonly type: string;
  readonly payload: Args;
}

/** Makes actions of one type, and marks their handlers: `@Action(creator)`. */
export interface ActionCreator<Args extends unknown[] = unknown[]> {
  (...payload: Args): ActionRef<Args>;
  readonly type: string;
}

/** Stands for an action's arguments in `defineActions`. */
export interface ActionPayload<Args extends unknown[] = unknown[]> {
  /** Carries the types only. */
  readonly args?: Args;
}

// Kept beside each action, which stays plain data.
const creators = /* @__PURE__ */ new WeakMap<ActionRef, object>();

/** In development: the creator that made an action, if one did. */
export function creatorOf(action: ActionRef): object | undefined {
  return creators.get(action);
}

/** Drops the type arguments that were not given. */
type Given<Args extends unknown[]> = Args extends [...infer Rest, infer Last]
  ? [Last] extends [never]
    ? Given<Rest>
    : Args
  : [];

/** Makes a creator for actions with up to four arguments: `defineAction<string, boolean>('toggle')`. */
export function defineAction<A = never, B = never, C = never, D = never>(
  type: string,
): ActionCreator<Given<[A, B, C, D]>> {
  function create(...payload: Given<[A, B, C, D]>): ActionRef<Given<[A, B, C, D]>> {
    const action = { type, payload };
    if (typeof ngDevMode === 'undefined' || ngDevMode) creators.set(action, create);
    return action;
  }
  return Object.assign(create, { type });
}

/** Declares an action's arguments in `defineActions`. */
export function payload<A = never, B = never, C = never, D = never>(): NoInfer<ActionPayload<Given<[A, B, C, D]>>> {
  return {};
}

/** Makes a group of creators, with types such as `[tasks] add`: `defineActions('tasks', { add: payload<Task>() })`. */
export function defineActions<Payloads extends Record<string, ActionPayload>>(
  group: string,
  payloads: Payloads,
): { readonly [Name in keyof Payloads]: ActionCreator<NonNullable<Payloads[Name]['args']>> } {
  const entries = Object.keys(payloads).map((name) => [name, defineAction(`[${group}] ${name}`)]);
  return Object.fromEntries(entries);
}
