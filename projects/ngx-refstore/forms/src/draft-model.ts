import { linkedSignal, untracked, type WritableSignal } from '@angular/core';
import { copyRecord, equalValues, type Fields, isPlainObject, isRecord, setField } from 'ngx-refstore/internal';
import { homeOf, type Place } from './writable-model';

/** What `draftModel` gives. */
export interface DraftModel<T> extends WritableSignal<T> {
  /** Writes the draft to its model. If that throws, the edits stay. */
  readonly save: () => void;
  /** Drops the edits. */
  readonly cancel: () => void;
}

interface Source<T> {
  readonly place: Place<unknown>;
  readonly value: T;
}

/**
 * A model's value with unsaved edits over it, for a form with Save and Cancel. Fields that are not edited keep
 * following the model. Another row starts a new draft. It needs no injection context.
 */
export function draftModel<T>(model: WritableSignal<T>): DraftModel<T> {
  const home = homeOf(model);
  const draft = linkedSignal<Source<T>, T>({
    source: () => ({ place: home.place(), value: model() }),
    computation: ({ place, value }, last) =>
      last && untracked(() => isSamePlace(last.source.place, place))
        ? (rebase(last.source.value, last.value, value, !!place.row) as T)
        : value,
  });
  const cancel = (): void => untracked(() => draft.set(model()));
  const save = (): void => {
    untracked(() => model.set(draft()));
    cancel();
  };
  return Object.assign(draft, { save, cancel });
}

/** A row that has changed its id is still that row. */
function isSamePlace(a: Place<unknown>, b: Place<unknown>): boolean {
  const row = a.row?.();
  return a === b || (!!row && row === b.row?.());
}

/** Makes in `theirs` the edits that led from `base` to `mine`. An array is one value, as is an instance but for a row. */
function rebase(base: unknown, mine: unknown, theirs: unknown, isRow = false): unknown {
  if (equalValues(base, mine)) return theirs;
  const hasFields = (value: unknown): value is Fields => (isRow ? isRecord(value) : isPlainObject(value));
  if (!hasFields(base) || !hasFields(mine) || !hasFields(theirs)) return mine;
  const merged = copyRecord(theirs);
  for (const key of Object.keys({ ...base, ...mine })) {
    if (!Object.hasOwn(mine, key)) Reflect.deleteProperty(merged, key);
    else if (!equalValues(base[key], mine[key])) setField(merged, key, rebase(base[key], mine[key], theirs[key]));
  }
  return merged;
}
