import { computed, type Signal, untracked } from '@angular/core';
import type { Observable } from 'rxjs';
import type { ActionStatus } from '../calls/action-statuses';
import { assembled } from '../signals/assembled';
import { type Patch, resolvePatch } from './patch';
import { PlainModel } from './state-model';
import { StoreCore } from './store-core';

/** The options of every store. */
export interface StoreOptions {
  /** Names the store in errors, plugins and `StoreFactory`. Default: the class's name, which minifying changes. */
  name?: string;
}

/**
 * Immutable state behind Signals. Extend it in a service, provided at root, on a route or on a component: the store
 * ends with that injector. A bare `new` works too, without plugins and dispatch.
 */
export class Store<T> {
  readonly #core: StoreCore<T>;
  readonly #initialState: T;

  /** The current state. */
  readonly state: Signal<T> = assembled(() => this.#core.model.read());

  /** The current state at once, then each change synchronously. Completes when the store is destroyed. */
  readonly state$: Observable<T>;

  constructor(initialState: T, options: StoreOptions = {}) {
    this.#initialState = initialState;
    // esbuild renames a class that mentions itself, as every compiled @Injectable does: `TasksStore` to `_TasksStore`.
    const name = options.name ?? new.target.name.replace(/^_/, '');
    this.#core = new StoreCore(this, name, new PlainModel(name, initialState));
    this.state$ = this.#core.streams.observe(this.state);
  }

  /** The current state, untracked. */
  get snapshot(): T {
    return untracked(this.state);
  }

  /** The current state, untracked. */
  getState(): T {
    return this.snapshot;
  }

  /** A Signal derived from the state. It fires only when the result changes. */
  select<R>(selector: (state: T) => R): Signal<R> {
    return computed(() => selector(this.state()));
  }

  /** The Observable twin of `select`. */
  select$<R>(selector: (state: T) => R): Observable<R> {
    return this.#core.streams.observe(this.select(selector));
  }

  /** Merges fields into the state, shallowly. A write that changes no value notifies nobody. */
  update(patch: Patch<T>): void {
    this.#merge(patch);
  }

  /** The same as `update`. */
  setState(patch: Patch<T>): void {
    this.#merge(patch);
  }

  /** Replaces the state. */
  next(state: T): void {
    this.#core.write(() => this.#core.model.replace(state));
  }

  /** Goes back to the initial state. Keys added since are gone. */
  clearState(): void {
    this.#core.write(() => this.#core.model.replace(this.#initialState));
  }

  /**
   * Makes many writes with one notification. If the function throws, none of them happened. It must be synchronous,
   * and may write to other stores too.
   */
  batch<R>(writes: () => R): R {
    return this.#core.write(writes);
  }

  /** Whether calls of an `@Action` method are running, and how the last one failed. A new call clears the error. */
  actionStatus<K extends string>(this: Record<NoInfer<K>, (...args: never) => void>, method: K): Signal<ActionStatus> {
    // The type of `this` only serves to check the name.
    return (this as unknown as Store<T>).#core.actions.status(method);
  }

  /** Cancels the running Observable actions of this store, or of all stores of this application. */
  cancelUncompleted(scope: 'store' | 'all' = 'store'): void {
    this.#core.actions.cancel(scope);
  }

  /** The `name` option, else the class's name. */
  getName(): string {
    return this.#core.name;
  }

  #merge(patch: Patch<T>): void {
    const { model, name } = this.#core;
    this.#core.write(() => model.merge(resolvePatch(name, patch, this.state)));
  }
}
