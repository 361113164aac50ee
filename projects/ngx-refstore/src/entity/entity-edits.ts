import { describeValue, type Id, invalidArgument, RefstoreError, type Slot, START } from 'ngx-refstore/internal';
import { type Patch, resolvePatch } from '../store/patch';
import type { EntityModel } from './entity-model';
import type { KeyedTable } from '../tables/keyed-table';
import { knownRowsOfLastPage, recount } from './pagination';

/** Picks rows: by id, by several, or by a test. Unknown ids and `null` match nothing. */
export type EntityMatch<TEntity> = Id | readonly Id[] | ((entity: TEntity) => boolean) | null;

/** Where `add` puts new rows, and what that does to the page. */
export interface EntityAddOptions {
  /** At the start, and not at the end. */
  prepend?: boolean;
  /** After this row. Ignored if there is no such row. */
  afterId?: Id;
  /** The list never outgrows `pagination.pageSize`. Rows pushed off the page still count. */
  addByPagination?: boolean;
  /** Sets `pageIndex` to the last page, unless the rows are prepended. */
  autoGotoLastPage?: boolean;
}

export function addEntities(model: EntityModel, input: unknown, options: EntityAddOptions = {}): void {
  assertList(model, 'add');
  const { list, own } = model;
  const after = list.slotsOf(options.afterId)[0] ?? (options.prepend ? START : undefined);
  const added = list.upsert(Array.isArray(input) ? input : [input], after);
  if (!added) return;
  own.merge({ entities: true });

  const before = own.read().pagination;
  if (!before) return;
  const pagination = recount(before, added);
  const toLastPage = options.autoGotoLastPage && after !== START && pagination.pageCount !== undefined;
  own.merge({ pagination: toLastPage ? { ...pagination, pageIndex: pagination.pageCount } : pagination });

  if (!options.addByPagination || !pagination.pageSize) return;
  const slots = list.slots();
  const offPage = toLastPage
    ? slots.slice(0, -knownRowsOfLastPage(before, pagination, added))
    : slots.slice(pagination.pageSize);
  for (const slot of offPage) list.delete(slot);
}

export function updateEntities<TEntity>(model: EntityModel, match: EntityMatch<TEntity>, patch: Patch<TEntity>): void {
  for (const table of [model.list, model.single]) {
    // By key, and looked up again after the patch, because a patch function may itself write to the store.
    for (const key of matching(table, match).map((slot) => table.keyAt(slot))) {
      const stored = table.get(key);
      const fields = stored && resolvePatch(model.storeName, patch, () => stored as TEntity);
      const slot = table.slotOf(key);
      if (!fields || !slot) continue;
      const record = table.merged(table.valueAt(slot), fields);
      const id = table.idOf(record, `"${key}", once patched,`);
      if (String(id) === key) {
        table.set(id, record);
        continue;
      }
      if (table.slotOf(id)) throw idInUse(model.storeName, key, id);
      table.set(id, record, slot);
      table.delete(slot);
      model.noteIdChange(key, id);
      if (isActive(model, key)) model.own.merge({ activeId: id });
    }
  }
}

export function removeEntities<TEntity>(model: EntityModel, match: EntityMatch<TEntity>): void {
  assertList(model, 'remove');
  const { list, own } = model;
  const slots = matching(list, match);
  for (const slot of slots) {
    if (isActive(model, list.keyAt(slot))) own.merge({ activeId: null });
    list.delete(slot);
  }
  const { pagination } = own.read();
  if (pagination) own.merge({ pagination: recount(pagination, -slots.length) });
}

export function moveEntity({ list, storeName }: EntityModel, id: Id, toIndex: number): void {
  if (!Number.isInteger(toIndex)) throw invalidArgument(storeName, 'the index to move to', toIndex, 'an integer');
  const [slot] = list.slotsOf(id);
  if (!slot) return;
  const others = list.slots().filter((other) => other !== slot);
  list.move(slot, others[Math.min(toIndex, others.length) - 1] ?? START);
}

function matching<TEntity>(table: KeyedTable, match: EntityMatch<TEntity>): Slot[] {
  if (typeof match !== 'function') return table.slotsOf(match);
  return table.slots().filter((slot) => match(table.valueAt(slot) as TEntity));
}

function isActive({ own }: EntityModel, key: string): boolean {
  const { activeId = null } = own.read();
  return activeId !== null && String(activeId) === key;
}

function assertList({ own, storeName }: EntityModel, method: string): void {
  const { entity, entities } = own.read();
  if (!entity || entities) return;
  throw new RefstoreError(
    'SINGLE_ENTITY',
    `${storeName}: ${method} needs a list, but the store holds a single entity.`,
    (typeof ngDevMode === 'undefined' || ngDevMode) && 'Initialize it with an array, or use update or clear.',
  );
}

function idInUse(storeName: string, from: string, to: Id): RefstoreError {
  return new RefstoreError(
    'ID_IN_USE',
    `${storeName}: entity "${from}" cannot take the id ${describeValue(to)}, which another has.`,
    (typeof ngDevMode === 'undefined' || ngDevMode) && 'Remove one of the two first.',
  );
}
