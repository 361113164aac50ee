import { computed, DestroyRef, type Signal, signal, untracked } from '@angular/core';
import { type CommitListener, invalidArgument, onRollback, openGuess, partOf, withPart } from 'ngx-refstore/internal';
import { confirmedState } from '../store/confirmed-state';
import { currentInjector } from '../store/current-injector';
import type { Store } from '../store/store';
import { coreOf } from '../store/store-core';
import { applyDelta, type Delta, deltaBetween } from './delta';

/** The options of `trackHistory`. */
export interface HistoryOptions<T> {
  /** How many steps can be undone. Default: 100. */
  readonly limit?: number;
  /** Confines it to these keys of the state. Writes to the others are no steps, and stay through an undo. */
  readonly keys?: readonly (keyof T & string)[];
}

/** The undo and redo steps of one store. */
export interface StoreHistory {
  /** Takes back the last step. Does nothing if there is none. */
  readonly undo: () => void;
  /** Makes the last undone step again. Does nothing if there is none. */
  readonly redo: () => void;
  readonly canUndo: Signal<boolean>;
  readonly canRedo: Signal<boolean>;
  /** Forgets all steps, and leaves the state as it is. */
  readonly clear: () => void;
}

interface Timeline {
  /** The tracked part of the state, from which the last delta of either side leads away. */
  readonly present: unknown;
  readonly past: readonly Delta[];
  readonly future: readonly Delta[];
  readonly restores: number;
}

/**
 * Gives a store undo and redo. One write or one `batch` is one step, and a new one drops the redo steps. It ends with
 * the store or, if it is called in an injection context, with that injector.
 */
export function trackHistory<T>(store: Store<T>, { limit = 100, keys }: HistoryOptions<NoInfer<T>> = {}): StoreHistory {
  const core = coreOf(store);
  if (!(limit >= 0)) throw invalidArgument(core.name, 'the limit of its history', limit, '0 or more');
  const tracked = (): unknown => partOf(confirmedState(core), keys);
  const blank = (): Timeline => ({ present: tracked(), past: [], future: [], restores: core.restores });
  const timeline = signal(blank());
  let isEnded = false;

  function set(next: Timeline): void {
    const previous = untracked(timeline);
    untracked(() => timeline.set(next));
    onRollback(() => timeline.set(previous));
  }

  function record(): void {
    const { present, past, restores } = untracked(timeline);
    if (restores !== core.restores) return set(blank());
    const now = tracked();
    const back = deltaBetween(now, present);
    if (back)
      set({ present: now, past: [...past, back].slice(Math.max(past.length + 1 - limit, 0)), future: [], restores });
  }

  function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
    if (isEnded) return;
    core.write(() => {
      openGuess()?.refuse('state', core.name);
      // Inside a batch, its writes so far are a step that has not been noted yet.
      record();
      const before = timeline();
      const delta = before[from].at(-1);
      if (!delta) return;
      const target = applyDelta(before.present, delta);
      (core.layers ?? core.model).replace(withPart(confirmedState(core), keys, target) as T);
      const present = tracked();
      const back = deltaBetween(present, before.present) ?? { value: before.present };
      const rest = before[from].slice(0, -1);
      // The store may show it in another shape, a lone record as a table, which the next delta would not fit.
      const next = deltaBetween(present, target) && rest.pop();
      if (next) rest.push({ value: applyDelta(target, next) });
      set({ ...before, present, [from]: rest, [to]: [...before[to], back] });
    });
  }

  const listener: CommitListener = () => (isEnded || record(), () => undefined);
  function end(): void {
    isEnded = true;
    core.onWrite.delete(listener);
    core.onDestroy.delete(end);
    set(blank());
  }
  core.onWrite.add(listener);
  core.onDestroy.add(end);
  currentInjector()?.get(DestroyRef, null)?.onDestroy(end);

  return {
    undo: () => travel('past', 'future'),
    redo: () => travel('future', 'past'),
    canUndo: computed(() => timeline().past.length > 0),
    canRedo: computed(() => timeline().future.length > 0),
    clear: () => set(blank()),
  };
}
