import {
  DELETED,
  type Derivation,
  ensure,
  type EntityNode,
  type Fields,
  type Finder,
  type Id,
  listId,
  newMap,
  type Previous,
  Reading,
  type SchemaNode,
  type Slot,
} from 'ngx-refstore/internal';
import { ListMemo } from '../memos/list-memo';
import { Memo } from '../memos/memo';
import { markRow } from '../memos/row-key';
import type { EntityTable } from '../tables/entity-table';
import type { Tables } from '../tables/tables';

// A shorter list is read again as a whole, which costs less than a memo of its own.
const LONG_LIST = 32;
const NO_ARGS: readonly unknown[] = [];

/** What a Query made of its schema's value. */
class DerivedMemo extends Memo {
  inner: Previous | undefined;

  constructor(readonly node: Derivation) {
    super();
  }
}

/** Reads the tables through memos, and notes for each memo what it read. */
export class CacheReading extends Reading implements Finder {
  readonly #tables: Tables;
  #reader: Memo;
  /** The parts that the reader had in its last run, and has not asked for again yet. */
  #spareParts: Memo[] | undefined;
  /** The stored list, or the table's ids, that it has given out last. */
  #lastList: { readonly name: string; readonly values: unknown } | undefined;
  readonly #unfilled: { memo: Memo; entity: EntityNode; previous: Previous | undefined }[] = [];

  constructor(tables: Tables, root: Memo, args: readonly unknown[]) {
    super();
    this.#tables = tables;
    this.#reader = root;
    this.args = args;
  }

  /** Runs a computation on behalf of a memo. If it throws, that is the memo's flaw, and it gives `undefined`. */
  within<R>(memo: Memo, compute: () => R): R | undefined {
    const [reader, spareParts] = [this.#reader, this.#spareParts];
    this.#reader = memo;
    this.#spareParts = memo.parts;
    memo.parts = undefined;
    try {
      return compute();
    } catch (error) {
      memo.spoil({ error });
      return undefined;
    } finally {
      this.#spareParts?.forEach((part) => part.dispose());
      this.#reader = reader;
      this.#spareParts = spareParts;
    }
  }

  record(entity: EntityNode, id: Id): unknown {
    const table = this.#tables.entity(entity.rules.table);
    const slot = table.slotOf(id);
    const successor = table.successors.size ? table.successors.get(String(id)) : undefined;
    if (successor !== undefined && typeof table.get(id, this.#reader) !== 'object')
      return this.record(entity, successor);
    if (!slot) return table.get(id, this.#reader);
    const memo = (table.memosOf(entity)[slot] ??= new Memo());
    if (!memo.isCurrent) this.#begin(memo, entity, table, slot);
    return this.#use(memo);
  }

  override inline(entity: EntityNode, record: Fields): Fields {
    const target = entity.rules.create(record);
    entity.fill(record, target, this);
    return target;
  }

  ids(entity: EntityNode): readonly Id[] | undefined {
    if (!this.hasTable(entity)) return undefined;
    const { table: name, validate } = entity.rules;
    const table = this.#tables.entity(name);
    (validate || table.successors.size ? table.changes : table.order).track(this.#reader);
    // A record that is not complete for this class is not one of all its instances.
    const isComplete = (record: unknown): boolean =>
      record === DELETED || typeof validate?.(record as Fields) !== 'string';
    const ids = table.successors.size ? table.ids.filter((id) => !table.successors.has(String(id))) : table.ids;
    const values = validate ? ids.filter((id) => isComplete(table.get(id))) : ids;
    this.#lastList = { name, values };
    return values;
  }

  override items(table: string, key: string): unknown {
    const values = this.#tables.list(table).get(key, this.#reader)?.items;
    this.#lastList = { name: listId({ table, key }), values };
    return values;
  }

  override total(table: string, key: string): number | undefined {
    return this.#tables.list(table).get(key, this.#reader)?.total;
  }

  override spoil(): void {
    this.#reader.spoil('missing');
  }

  override settle(): void {
    // A record's object is shared by all who read it, so it must not depend on the arguments of the first.
    const { args } = this;
    this.args = NO_ARGS;
    for (let next; (next = this.#unfilled.pop());) {
      const { memo, entity, previous } = next;
      this.within(memo, () => entity.fill(memo.input as Fields, memo.output as Fields, this, previous));
    }
    this.args = args;
  }

  override list(item: SchemaNode, values: readonly unknown[], previous?: Previous): unknown {
    if (values.length < LONG_LIST || this.#reader instanceof ListMemo) return super.list(item, values, previous);
    const memo = this.#listMemo(item, values);
    memo.output ??= previous?.output;
    this.within(memo, () =>
      memo.refresh(values, (input, output) => {
        try {
          return item.read(input, this, output === undefined ? undefined : { input, output });
        } catch (error) {
          return memo.spoil({ error });
        }
      }),
    );
    return this.#use(memo);
  }

  override derive(derivation: Derivation, value: unknown): unknown {
    if (this.#reader instanceof ListMemo) return super.derive(derivation, value);
    const memo = this.#part(
      (part): part is DerivedMemo => part instanceof DerivedMemo && part.node === derivation,
      () => new DerivedMemo(derivation),
    );
    if (memo.isCurrent && memo.input === value) return this.#use(memo);

    const { inner: before, output } = memo;
    memo.begin();
    memo.input = value;
    memo.inner = undefined;
    memo.output = this.within(memo, () => {
      const inner = derivation.inner.read(value, this, before);
      this.settle();
      if (memo.flaw || inner === undefined || inner === DELETED) return inner;
      const result = inner === before?.output ? output : derivation.derive(inner, this.args);
      memo.inner = { input: value, output: inner };
      return result;
    });
    return this.#use(memo);
  }

  has({ rules }: EntityNode, id: Id): boolean {
    const table = this.#tables.entity(rules.table);
    return table.get(id, this.#reader) !== undefined || table.successors.has(String(id));
  }

  hasTable({ rules }: EntityNode): boolean {
    const table = this.#tables.entity(rules.table);
    table.written.track(this.#reader);
    return table.isWritten;
  }

  hasList(table: string, key: string): boolean {
    return this.items(table, key) !== undefined;
  }

  byIndex({ rules }: EntityNode, field: string, value: unknown): Id | undefined {
    return this.#tables.entity(rules.table).indexOn(field).find(value, this.#reader);
  }

  #begin(memo: Memo, entity: EntityNode, table: EntityTable, slot: Slot): void {
    const record = table.valueAt(slot);
    const key = table.keyAt(slot);
    const previous = memo.output === DELETED ? undefined : memo.previous;
    memo.begin();
    memo.input = record;
    memo.output = record === DELETED ? DELETED : undefined;
    if (record === DELETED) return;
    try {
      if (typeof entity.rules.validate?.(record) === 'string') return memo.spoil('missing');
      memo.output = entity.rules.create(record);
      markRow(memo.output as Fields, entity.rules.table, (table.origins.size && table.origins.get(key)) || key);
      this.#unfilled.push({ memo, entity, previous });
    } catch (error) {
      memo.spoil({ error });
    }
  }

  /** A stored list of records reads the same for everybody, so all who read it share one memo. */
  #listMemo(item: SchemaNode, values: readonly unknown[]): ListMemo {
    const name = this.#lastList?.values === values && (item.entity === item || item.nodeFor) && this.#lastList.name;
    const memos = name ? ensure(this.#tables.listMemos, item, newMap<string, ListMemo>) : undefined;
    const shared = name && memos && ensure(memos, name, () => new ListMemo(item, () => memos.delete(name)));
    const matches = (part: Memo): part is ListMemo =>
      shared ? part === shared : part instanceof ListMemo && part.node === item && !part.onDispose;
    return this.#part(matches, () => {
      const memo = shared || new ListMemo(item);
      memo.holders++;
      return memo;
    });
  }

  #use(memo: Memo): unknown {
    memo.track(this.#reader);
    if (memo.flaw) this.#reader.spoil(memo.flaw);
    return memo.output;
  }

  #part<M extends Memo>(matches: (part: Memo) => part is M, create: () => M): M {
    const index = this.#spareParts?.findIndex(matches) ?? -1;
    const part = index < 0 ? create() : (this.#spareParts?.splice(index, 1)[0] as M);
    (this.#reader.parts ??= []).push(part);
    return part;
  }
}
