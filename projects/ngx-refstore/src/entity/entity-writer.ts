import type { Fields, Id } from 'ngx-refstore/internal';
import type { ReferenceTables } from '../references/reference-tables';
import type { Patch } from '../store/patch';
import type { EntityAddOptions, EntityMatch } from './entity-edits';

/** The writes of an entity store. Its model takes them, unless it has optimistic changes. */
export interface EntityWriter {
  readonly references: Pick<ReferenceTables, 'merge' | 'remove'>;
  merge(patch: Fields): void;
  add(input: unknown, options?: EntityAddOptions): void;
  update<TEntity>(match: EntityMatch<TEntity>, patch: Patch<TEntity>): void;
  remove<TEntity>(match: EntityMatch<TEntity>): void;
  move(id: Id, toIndex: number): void;
}
