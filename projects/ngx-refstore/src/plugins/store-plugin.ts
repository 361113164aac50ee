import type { Observable } from 'rxjs';
import type { Store } from '../store/store';

/** The call of an action, as a plugin sees it. */
export interface PluginContext {
  readonly store: Store<unknown>;
  /** The action's type, else the method's name. */
  readonly action: string;
  readonly args: readonly unknown[];
  /** The store's state when the action was called. */
  readonly state: unknown;
  /** The store's state now. */
  getState(): unknown;
  /** The state of every live store, by name. A second store of one name is `name#2`. */
  getAllState(): Record<string, unknown>;
}

/** Runs the remaining plugins and the action's body. A value, a Promise and a throw all come back as an Observable. */
export type StorePluginNext = (ctx: PluginContext) => Observable<unknown>;

/** Wraps every action. Register it with `provideStore(withPlugins(MyPlugin))`. */
export interface StorePlugin {
  handle(ctx: PluginContext, next: StorePluginNext): Observable<unknown>;
}
