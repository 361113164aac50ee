import { type Cell, describeValue, type Fields, type Id, RefstoreError } from 'ngx-refstore/internal';
import type { JoinedRow } from '../references/join';
import { invalidArgument } from '../store/invalid-argument';
import { type Patch, resolvePatch } from '../store/patch';
import type { EntityModel } from './entity-model';
import type { KeyedTable } from './keyed-table';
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
  const after = list.cellsOf(options.afterId)[0] ?? (options.prepend ? null : undefined);
  const added = list.upsert(Array.isArray(input) ? input : [input], after);
  if (!added) return;
  own.merge({ entities: true });

  const before = own.read().pagination;
  if (!before) return;
  const pagination = recount(before, added);
  const toLastPage = options.autoGotoLastPage && after !== null && pagination.pageCount !== undefined;
  own.merge({ pagination: toLastPage ? { ...pagination, pageIndex: pagination.pageCount } : pagination });

  if (!options.addByPagination || !pagination.pageSize) return;
  const cells = list.cells();
  const offPage = toLastPage
    ? cells.slice(0, -knownRowsOfLastPage(before, pagination, added))
    : cells.slice(pagination.pageSize);
  for (const cell of offPage) list.delete(cell);
}

export function updateEntities<TEntity>(model: EntityModel, match: EntityMatch<TEntity>, patch: Patch<TEntity>): void {
  for (const table of [model.list, model.single]) {
    for (const cell of matching(table, match)) {
      const fields = resolvePatch(model.storeName, patch, () => cell.value as TEntity);
      const record = table.merged(cell.value, fields);
      const id = table.idOf(record, `"${cell.key}", once patched,`);
      if (String(id) === cell.key) {
        table.set(id, record);
        continue;
      }
      if (table.cell(id)) throw idInUse(model.storeName, cell.key, id);
      table.set(id, record, cell);
      table.delete(cell);
      if (isActive(model, cell)) model.own.merge({ activeId: id });
    }
  }
}

export function removeEntities<TEntity>(model: EntityModel, match: EntityMatch<TEntity>): void {
  assertList(model, 'remove');
  const { list, own } = model;
  const cells = matching(list, match);
  for (const cell of cells) {
    list.delete(cell);
    if (isActive(model, cell)) own.merge({ activeId: null });
  }
  const { pagination } = own.read();
  if (pagination) own.merge({ pagination: recount(pagination, -cells.length) });
}

export function moveEntity({ list, storeName }: EntityModel, id: Id, toIndex: number): void {
  if (!Number.isInteger(toIndex)) throw invalidArgument(storeName, 'the index to move to', toIndex, 'an integer');
  const [cell] = list.cellsOf(id);
  if (!cell) return;
  const others = list.cells().filter((other) => other !== cell);
  list.move(cell, others[Math.min(toIndex, others.length) - 1] ?? null);
}

function matching<TEntity>(table: KeyedTable<JoinedRow>, match: EntityMatch<TEntity>): Cell<Fields, JoinedRow>[] {
  return typeof match === 'function'
    ? table.cells().filter(({ value }) => match(value as TEntity))
    : table.cellsOf(match);
}

function isActive({ own }: EntityModel, cell: { key: string }): boolean {
  const { activeId = null } = own.read();
  return activeId !== null && String(activeId) === cell.key;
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
