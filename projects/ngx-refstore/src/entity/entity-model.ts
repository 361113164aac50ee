import type { Signal } from '@angular/core';
import {
  copyRecord,
  type Fields,
  type Id,
  invalidArgument,
  isRecord,
  onRollback,
  type RecordTable,
} from 'ngx-refstore/internal';
import { assertTable } from '../references/invalid-source';
import type { ReferenceTables } from '../references/reference-tables';
import { assembled } from '../signals/assembled';
import { trackSource } from '../signals/track-source';
import { type IdChange, PlainModel, type StateModel } from '../store/state-model';
import { KeyedTable, type KeyedTableConfig } from '../tables/keyed-table';
import type { PaginationInfo } from './pagination';

/** The state of an `EntityStore`. Extend it with keys of your own. */
export interface EntityState<TEntity, TReferences = unknown> {
  entities?: readonly TEntity[];
  /** In place of `entities`, for a store that holds one record. */
  entity?: TEntity;
  references?: TReferences;
  pagination?: PaginationInfo;
  activeId?: Id | null;
}

/** The state as it is kept. Each of the three keys whose content lives in tables is `true` while it has a value. */
interface OwnState extends Fields {
  entities?: true;
  entity?: true;
  references?: true;
  pagination?: PaginationInfo;
  activeId?: Id | null;
}

/** An entity store's state, kept in tables and put together when it is read. */
export class EntityModel implements StateModel<unknown> {
  readonly storeName: string;
  readonly own: PlainModel<OwnState>;
  readonly list: KeyedTable;
  /** Holds the state's `entity`, so that it is written and joined like any row. */
  readonly single: KeyedTable;
  readonly references: ReferenceTables;
  /** One for each live store that has this one as a source. */
  readonly uses = new Set<{ readonly subject: string }>();
  lastIdChange: IdChange = { to: '' };
  readonly #referencesSnapshot: Signal<Fields> = assembled(() => this.references.snapshot());

  constructor(config: KeyedTableConfig, references: ReferenceTables) {
    this.storeName = config.storeName;
    this.own = new PlainModel(config.storeName, {});
    this.list = new KeyedTable(config);
    this.single = new KeyedTable(config);
    this.references = references;
  }

  read(): unknown {
    const own = this.own.read();
    const references = this.#referencesSnapshot();
    const state: Fields = copyRecord(own);
    if (own.entities) state['entities'] = trackedValues(this.list);
    if (own.entity) state['entity'] = trackedValues(this.single)[0];
    if (own.references || Object.keys(references).length) state['references'] = references;
    return state;
  }

  merge(patch: Fields): void {
    this.own.merge(this.#unpack(patch, (key) => Object.hasOwn(patch, key)));
  }

  replace(state: unknown): void {
    if (!isRecord(state)) throw invalidArgument(this.storeName, 'the state', state, 'an object');
    this.own.replace(this.#unpack(state, () => true));
  }

  noteIdChange(from: string, to: Id): void {
    this.lastIdChange = this.lastIdChange.next = { from, to };
    onRollback(() => this.noteIdChange(String(to), from));
  }

  /** Puts into the tables what belongs there, and returns the rest. */
  #unpack(state: Fields, isWritten: (key: string) => boolean): OwnState {
    const own = copyRecord(state);
    const take = (key: string, load: (value: unknown) => void): void => {
      if (!isWritten(key)) return;
      const value = state[key] ?? null;
      load(value);
      if (value !== null) own[key] = true;
    };
    take('entities', (entities) => {
      if (entities !== null && !Array.isArray(entities)) {
        throw invalidArgument(this.storeName, '"entities"', entities, 'an array');
      }
      this.list.load(entities ?? []);
    });
    take('entity', (entity) => this.single.load(entity === null ? [] : [entity]));
    take('references', (references) => this.references.replace(references));

    const pagination = own['pagination'] ?? {};
    if (!isRecord(pagination)) throw invalidArgument(this.storeName, 'the pagination', pagination, 'an object');
    for (const { subject } of this.uses) assertTable(subject, this.storeName, own);
    return own;
  }
}

export function trackedValues(table: RecordTable<Fields>): readonly Fields[] {
  trackSource(table.changes);
  return table.values();
}
