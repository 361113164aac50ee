import { computed, type Signal } from '@angular/core';
import { type Fields, type Id, invalidArgument, isId, isRecord, transact } from 'ngx-refstore/internal';
import type { Observable } from 'rxjs';
import { combineRefs } from '../references/combine-refs';
import type { WithRefs } from '../references/on-combine-refs';
import type { ReferencesInput, ReferencesOptions, ReferencesPatch, TableName } from '../references/references-options';
import type { Patch } from '../store/patch';
import { Store, type StoreOptions } from '../store/store';
import { coreOf } from '../store/store-core';
import { createEntityModel } from './create-entity-model';
import type { EntityAddOptions, EntityMatch } from './entity-edits';
import type { EntityModel, EntityState, OwnState } from './entity-model';
import { EntityReads } from './entity-reads';
import type { EntityWriter } from './entity-writer';
import type { PaginationInfo } from './pagination';

/** The options of an `EntityStore`. */
export interface EntityStoreOptions<TEntity, TReferences = unknown>
  extends StoreOptions, ReferencesOptions<TEntity, TReferences> {
  /** The entity's id field. Default: `_id`. */
  idKey?: keyof TEntity & string;
}

/**
 * A store of records with ids, and of the records that they refer to. Joins, declared in the `relations` option or an
 * `onCombineRefs` method, fill each row's `refs`, and run again only for the rows that read what a write changed.
 */
export class EntityStore<
  TState extends EntityState<TEntity, TReferences>,
  TEntity,
  TReferences = unknown,
> extends Store<TState> {
  readonly #core = coreOf<unknown>(this);
  readonly #model: EntityModel;
  readonly #reads: EntityReads<TEntity>;

  /** The list, without `refs`. */
  readonly entities: Signal<readonly TEntity[]> = computed(() => this.#reads.entities());
  readonly entities$: Observable<readonly TEntity[]> = this.#observe(this.entities);

  /** The list, joined. A row stays the same object until it, or a reference that it read, changes. */
  readonly entitiesWithRefs: Signal<readonly WithRefs<TEntity>[]> = computed(() => this.#reads.entitiesWithRefs());
  readonly entitiesWithRefs$: Observable<readonly WithRefs<TEntity>[]> = this.#observe(this.entitiesWithRefs);

  /** The record of a store that holds a single one. */
  readonly entity: Signal<TEntity | undefined> = computed(() => this.#reads.entity());
  readonly entity$: Observable<TEntity | undefined> = this.#observe(this.entity);

  /** The record of a store that holds a single one, joined. */
  readonly entityWithRefs: Signal<WithRefs<TEntity> | undefined> = computed(() => this.#reads.entityWithRefs());
  readonly entityWithRefs$: Observable<WithRefs<TEntity> | undefined> = this.#observe(this.entityWithRefs);

  /** The id given to `setActive`, or `null`. */
  readonly activeId: Signal<Id | null> = computed(() => this.#model.own.read().activeId ?? null);
  readonly activeId$: Observable<Id | null> = this.#observe(this.activeId);

  /** The row with the active id, or `null`. */
  readonly activeEntity: Signal<TEntity | null> = computed(() => this.#reads.byId(this.activeId()) ?? null);
  readonly activeEntity$: Observable<TEntity | null> = this.#observe(this.activeEntity);

  /** Which part of a longer list this is. */
  readonly pagination: Signal<PaginationInfo | undefined> = computed(() => this.#model.own.read().pagination);
  readonly pagination$: Observable<PaginationInfo | undefined> = this.#observe(this.pagination);

  /** Gives a row's id. It can be passed around unbound, to `cdkVirtualFor` for example. */
  readonly trackBy = (index: number, entity: TEntity): Id => this.#model.list.idOf(entity as Fields, index);

  /** Starts with `{ entities: [] }`, if that is a whole state. */
  constructor(...nothing: { entities: never[] } extends TState ? [] : [initialState: TState]);
  constructor(initialState: TState, options?: EntityStoreOptions<TEntity, TReferences>);
  constructor(
    // The first signature has checked that this is a `TState`.
    initialState = { entities: [] } as unknown as TState,
    options: EntityStoreOptions<TEntity, TReferences> = {},
  ) {
    super(initialState, options);
    const core = this.#core;
    const joins = (): boolean => !!options.relations || 'onCombineRefs' in this;
    try {
      core.model = this.#model = createEntityModel(core, options, joins, () => this.#reads.buildRows());
      this.#reads = new EntityReads(
        this.#model,
        combineRefs(this, this.#model.references, this.#model.list.config.idKey),
      );
      // It stands even if the store is made inside a batch that fails.
      transact(() => core.write(() => this.#model.replace(initialState)), false);
    } catch (error) {
      // Or a half-made store would stay among the application's live ones.
      core.destroy();
      throw error;
    }
  }

  /** A Signal of one row, which changes only with that row. A function may read Signals, such as an input. */
  selectEntity(id: Id | (() => Id | null | undefined)): Signal<TEntity | undefined> {
    return computed(() => this.#reads.byId(typeof id === 'function' ? id() : id));
  }

  /** A Signal of one joined row: the same object as in `entitiesWithRefs`. */
  selectEntityWithRefs(id: Id | (() => Id | null | undefined)): Signal<WithRefs<TEntity> | undefined> {
    return computed(() => this.#reads.byIdWithRefs(typeof id === 'function' ? id() : id));
  }

  /** One row, untracked, or `null`. */
  getEntityById(id: Id | null | undefined): TEntity | null {
    const { list, single } = this.#model;
    return ((isId(id) && (list.get(id) ?? single.get(id))) || null) as TEntity | null;
  }

  /**
   * Replaces the list and its pagination. Records that come back with equal values keep their objects. Given one
   * object, the store holds a single `entity`. `null` is an empty list.
   */
  initialize(entities: readonly TEntity[] | TEntity | null, pagination?: PaginationInfo): void {
    this.#initialize(entities, { pagination });
  }

  /** `initialize`, and replaces the references. */
  initializeWithReferences(
    entities: readonly TEntity[] | TEntity | null,
    references: ReferencesInput<TReferences>,
    pagination?: PaginationInfo,
  ): void {
    this.#initialize(entities, { references, pagination });
  }

  /** Adds rows, by default at the end. An id that is already there, or twice in the batch, is merged in place. */
  add(entities: readonly TEntity[] | TEntity, options?: EntityAddOptions): void {
    this.#core.write(() => this.#writer.add(entities, options));
  }

  /** `add`, and merges references. */
  addWithReferences(
    entities: readonly TEntity[] | TEntity,
    references: ReferencesPatch<TReferences>,
    options?: EntityAddOptions,
  ): void {
    this.#writeWith(references, () => this.#writer.add(entities, options));
  }

  /** Merges fields into the state, shallowly. */
  override update(patch: Patch<TState>): void;
  /** Merges fields into rows, shallowly. A patch that changes the id re-keys the row in place. */
  override update(match: EntityMatch<TEntity>, patch: Patch<TEntity>): void;
  override update(...args: [Patch<TState>] | [EntityMatch<TEntity>, Patch<TEntity>]): void {
    if (args.length === 2) this.#core.write(() => this.#writer.update(...args));
    else super.update(args[0]);
  }

  /** `update`, and merges references, even if no row matches. */
  updateWithReferences(
    match: EntityMatch<TEntity>,
    patch: Patch<TEntity>,
    references: ReferencesPatch<TReferences>,
  ): void {
    this.#writeWith(references, () => this.#writer.update(match, patch));
  }

  /** Removes rows. Removing the active one clears `activeId`. */
  remove(match: EntityMatch<TEntity>): void {
    this.#core.write(() => this.#writer.remove(match));
  }

  /** Moves a row so that it ends up at this index, or at the nearer end of the list. For drag and drop. */
  move(id: Id, toIndex: number): void {
    this.#core.write(() => this.#writer.move(id, toIndex));
  }

  /** Merges references: tables by id and field by field, other entries shallowly. */
  updateReferences(references: ReferencesPatch<TReferences>): void {
    this.#core.write(() => this.#writer.references.merge(references));
  }

  /** Removes records from a reference table. The rows that read them now read `undefined`. */
  removeReferences(table: TableName<TReferences>, ids: Id | readonly Id[]): void {
    this.#core.write(() => this.#writer.references.remove(table, ids));
  }

  /** Sets the active id. The row need not have arrived yet. */
  setActive(id: Id | null): void {
    this.#core.write(() => {
      if (!isId(id ?? 0)) throw invalidArgument(this.getName(), 'the active id', id, 'a string, a number or null');
      // A state without the key does not gain it from `null`.
      if (isId(id) || this.#model.own.read().activeId !== undefined) this.#writer.merge({ activeId: id ?? null });
    });
  }

  /** Forgets the pagination. */
  clearPagination(): void {
    this.#core.write(() => this.#writer.merge({ pagination: undefined }));
  }

  /** Empties the entities, references, pagination and `activeId`, and leaves your own keys. */
  clear(): void {
    this.#core.write(() => {
      const { entities, activeId } = (this.#core.layers ?? this.#model.own).read() as OwnState;
      this.#writer.merge({
        entities: entities && [],
        entity: undefined,
        references: undefined,
        pagination: undefined,
        activeId: isId(activeId) ? null : activeId,
      });
    });
  }

  get #writer(): EntityWriter {
    // The writers of a store that has rows take rows too.
    return (this.#core.writer as EntityWriter | undefined) ?? this.#model;
  }

  #initialize(given: unknown, rest: Fields): void {
    const input = given === null ? [] : given;
    if (!Array.isArray(input) && !isRecord(input)) {
      throw invalidArgument(this.getName(), 'what it is initialized with', input, 'an array or one entity');
    }
    const [entities, entity] = Array.isArray(input) ? [input] : [undefined, input];
    this.#core.write(() => this.#writer.merge({ entities, entity, ...rest }));
  }

  #writeWith(references: unknown, edit: () => void): void {
    this.#core.write(() => {
      edit();
      this.#writer.references.merge(references);
    });
  }

  #observe<V>(source: Signal<V>): Observable<V> {
    return this.#core.streams.observe(source);
  }
}
