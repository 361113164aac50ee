import { computed, type WritableSignal } from '@angular/core';
import { type EntityState, EntityStore, ɵcoreOf as coreOf } from 'ngx-refstore';
import {
  describeValue,
  equalValues,
  type Id,
  invalidArgument,
  isId,
  isRecord,
  RefstoreError,
} from 'ngx-refstore/internal';
import { aboveGuesses } from './above-guesses';
import { type Place, writableModel } from './writable-model';

/** The options of `entityModel`. */
export interface EntityModelOptions<TEntity> {
  /** What the model reads as until its row arrives, and while the id is `null`. It is never written to the store. */
  fallback?: TEntity;
}

/**
 * One row of an entity store as a `WritableSignal`, for `model()`, Signal Forms and `bindForm`. `set` replaces the
 * row's fields at once. A function for `id` may read Signals, such as a required input.
 *
 * Reading a row that has not arrived throws `MISSING_RECORD`, unless there is a `fallback`. A removed row keeps its
 * last value, so that its form can close in peace, and no write brings it back.
 */
export function entityModel<TState extends EntityState<TEntity, TReferences>, TEntity, TReferences>(
  store: EntityStore<TState, TEntity, TReferences>,
  id: Id | (() => Id | null | undefined),
  { fallback }: EntityModelOptions<NoInfer<TEntity>> = {},
): WritableSignal<TEntity> {
  if (!(store instanceof EntityStore)) throw invalidArgument('entityModel', 'the store', store, 'an EntityStore');
  if (typeof id !== 'function' && !isId(id)) throw invalidId(id);
  const key = computed(() => {
    const value = (typeof id === 'function' ? id() : id) ?? null;
    if (value !== null && !isId(value)) throw invalidId(value);
    return value === null ? null : String(value);
  });
  const place = computed(() => rowPlace(store, key(), fallback));

  let last: TEntity | undefined;
  const read = (): TEntity => {
    // Removing the active row also clears `activeId`.
    last = place().read() ?? (key() === null ? last : undefined);
    if (last === undefined) throw missingRow(store.getName(), key());
    return last;
  };
  return writableModel(coreOf(store), read, place);
}

function rowPlace<TState extends EntityState<TEntity, TReferences>, TEntity, TReferences>(
  store: EntityStore<TState, TEntity, TReferences>,
  initialId: Id | null,
  fallback: TEntity | undefined,
): Place<TEntity> {
  // Any write may change the row's id, and the next must reach the same row.
  let id = initialId;
  let seen = coreOf(store).model.lastIdChange;
  const row = computed(() => {
    for (; seen?.next; seen = seen.next) if (id !== null && seen.next.from === String(id)) id = seen.next.to;
    return store.selectEntity(() => id)();
  });
  let last: TEntity | undefined;
  return {
    row,
    read: () => (last = row() ?? last) ?? fallback,
    write(value) {
      if (!isRecord(value)) throw invalidArgument('entityModel', 'the value', value, 'an object');
      const stored = row();
      if (!stored) {
        if (last) return;
        throw missingRow(store.getName(), id);
      }
      // An unchanged field may be a guess, which writing it would confirm.
      const cleared = Object.fromEntries(Object.keys(stored).map((field) => [field, undefined]));
      const changes = Object.entries({ ...cleared, ...value }).filter(
        ([field, next]) => !equalValues(Object.hasOwn(stored, field) ? Reflect.get(stored, field) : undefined, next),
      );
      aboveGuesses(coreOf(store), () => store.update(id, Object.fromEntries(changes) as Partial<TEntity>));
    },
  };
}

function invalidId(id: unknown): RefstoreError {
  return invalidArgument('entityModel', 'the id', id, 'a string or a number');
}

function missingRow(storeName: string, id: Id | null): RefstoreError {
  return new RefstoreError(
    'MISSING_RECORD',
    `entityModel: ${storeName} has no entity ${describeValue(id)}.`,
    (typeof ngDevMode === 'undefined' || ngDevMode) &&
      'Show the form once the row is there. To read the model before that, pass a { fallback }.',
  );
}
