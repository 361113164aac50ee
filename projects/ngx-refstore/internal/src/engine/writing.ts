import { RefstoreError } from '../values/refstore-error';
import { assertExactId } from '../values/assert-exact-id';
import { describeValue } from '../values/describe-value';
import { ensure } from '../values/ensure';
import { assignFields, type Fields, isRecord, plainCopy } from '../values/fields';
import { type Id, isId } from '../values/id';
import type { EntityNode } from './entity-node';
import type { ListEdit, ListKeeper, ListScope, ListWrapping } from './list-keeper';
import { formatPath } from './path';
import { DELETED, reachableNodes, type SchemaNode } from './schema-node';
import type { WrittenList } from './written-list';
import { type WrittenRecord, WrittenTable } from './written-table';

declare const ngDevMode: unknown;

const MAX_RECORD_DEPTH = 1000;
// The walk recurses, a frame or two for each key. Past this many keys it leaves a record's fields for later, so that
// the limit above holds for any schema and any stack.
const KEYS_BEFORE_DEFERRING = 400;
// Only a schema that leads back to itself through no record gets this far beyond that.
const MAX_KEYS_WITHOUT_RECORD = 1000;

/**
 * One walk over a payload. It only collects, and touches no table: `normalize` turns what it found into plain
 * objects, and the cache commits it. So a payload that fails half way has stored nothing.
 */
export class Writing {
  readonly tables = new Map<string, WrittenTable>();
  readonly lists: WrittenList[] = [];
  readonly listEdits: ListEdit[] = [];
  /** The Collections of its lists, by table. */
  readonly keepers = new Map<string, ListKeeper>();
  /** The record whose fields are being walked. */
  owner: WrittenRecord | undefined;
  result: unknown;

  /** Leaves a Collection's list where it is, in place of a key to it. */
  readonly inlinesLists: boolean = false;

  listScope: ListScope | undefined;
  wrapping: ListWrapping | undefined;
  /** What an envelope gave as the size of the whole result. */
  total: number | undefined;

  #path: (string | number)[] = [];
  #depth = 0;
  #keysOffStack = 0;
  readonly #deferred: (() => void)[] = [];

  constructor(readonly args: readonly unknown[] = []) {}

  get isStackFull(): boolean {
    return this.#path.length - this.#keysOffStack > KEYS_BEFORE_DEFERRING;
  }

  /** Hears of each record, or bare id, that is met. */
  met?(entity: EntityNode, id: Id): void;

  /** The id of an object that was read from the tables, and so says nothing new. */
  idOfKnown?(value: object): Id | undefined;
  /** An id for a record that came without one. */
  supplyId?(): Id | undefined;

  /** Text at the root is more likely an error page than a bare id. */
  run(node: SchemaNode, data: unknown): this {
    const fits = typeof data === 'object' ? data !== null : node.takesId && isId(data);
    if (!fits) throw this.wrongShape(node, data, node.isList ? 'a list' : 'an object');
    this.result = node.write(data, data, null, this);
    for (const resume of this.#deferred) resume();
    [this.owner, this.#depth, this.#path, this.#keysOffStack, this.#deferred.length] = [undefined, 0, [], 0, 0];
    return this;
  }

  enter(key: string | number): void {
    if (this.#path.push(key) - this.#keysOffStack > KEYS_BEFORE_DEFERRING + MAX_KEYS_WITHOUT_RECORD) {
      throw this.#tooDeep(undefined, `${MAX_KEYS_WITHOUT_RECORD} keys`);
    }
  }

  leave(): void {
    this.#path.pop();
  }

  /** Makes a record the owner of what follows, until `close`. Returns `false`, and does not, for an input met before. */
  open(entity: EntityNode, id: Id, input: Fields): boolean {
    const written = this.#written(entity, id);
    if (!written.isNews(entity, input)) return false;
    if (++this.#depth > MAX_RECORD_DEPTH) throw this.#tooDeep(entity, `${MAX_RECORD_DEPTH} records`);
    if (entity.rules.validate && !written.checks?.has(entity)) {
      (written.checks ??= new Map()).set(entity, [...this.#path]);
    }
    written.entity = entity;
    this.owner = written;
    return true;
  }

  close(entity: EntityNode, record: Fields, outer: WrittenRecord | undefined): void {
    const written = this.owner as WrittenRecord;
    const existing = written.record;
    const { merge } = entity.rules;
    if (!existing || existing === DELETED) written.record = record;
    else if (merge) written.record = plainCopy(merge(existing, record));
    else assignFields(existing, record);
    this.owner = outer;
    this.#depth--;
  }

  /** Carries on after the record that has just been opened, and does the rest of it when the stack has unwound. */
  defer(outer: WrittenRecord | undefined, rest: () => void): void {
    const [owner, depth, path] = [this.owner, this.#depth, [...this.#path]];
    this.#deferred.push(() => {
      [this.owner, this.#depth, this.#path, this.#keysOffStack] = [owner, depth, path, path.length];
      rest();
    });
    this.owner = outer;
    this.#depth--;
  }

  delete(entity: EntityNode, id: Id): void {
    this.#written(entity, id).record = DELETED;
  }

  isLenient(node: SchemaNode): boolean {
    const entity = node.entity ?? this.owner?.entity;
    if (entity) return !!entity.rules.isLenient;
    return [...reachableNodes([node])].every((each) => !each.entity || each.entity.rules.isLenient);
  }

  /** Whether the value has fields to walk. A strict schema throws if it has none. */
  expectObject(node: SchemaNode, value: unknown): value is Fields {
    if (!isRecord(value) && !this.isLenient(node)) throw this.wrongShape(node, value, 'an object');
    return typeof value === 'object';
  }

  checkId(entity: EntityNode, id: unknown, record: Fields): Id {
    if (typeof id === 'string' && id.length > 15 && /\d{16}/.test(id)) this.#checkSources(entity, id, record);
    if (isId(id) || (entity.rules.isLenient && id !== undefined && typeof id !== 'object')) return id as Id;
    if (!isRecord(record)) throw this.wrongShape(entity, record, 'a record or its id');
    const found =
      id === undefined ? `it has: ${Object.keys(record).join(', ') || 'no fields'}` : `it is ${describeValue(id)}`;
    throw new RefstoreError(
      'MISSING_ID',
      `${entity.rules.table}: the record at ${formatPath(this.#path)} has no id (${found}).`,
      (typeof ngDevMode === 'undefined' || !!ngDevMode) &&
        "If the id is in another field, name it with idAttribute, the builder's id(), or the class's pk().",
    );
  }

  checkExact(entity: EntityNode, id: unknown): void {
    // Asked first, so that an ordinary id costs no closure.
    if (typeof id === 'number' && !Number.isSafeInteger(id)) this.#assertExact(entity, id);
  }

  wrongShape(node: SchemaNode, value: unknown, expected: string): RefstoreError {
    return new RefstoreError(
      'WRONG_SHAPE',
      `${this.#subject(node)}${formatPath(this.#path)} is ${describeValue(value)}, but must be ${expected}.`,
      (typeof ngDevMode === 'undefined' || !!ngDevMode) && 'Check that the schema describes what the server sends.',
    );
  }

  /** A `pk` may have made text of a rounded number. Digits that also came as text are exact, as `id_str` beside `id`. */
  #checkSources(entity: EntityNode, id: string, record: Fields): void {
    const values = Object.values(record);
    for (const value of values) {
      if (typeof value === 'number' && id.includes(`${value}`) && !values.includes(`${value}`)) {
        this.checkExact(entity, value);
      }
    }
  }

  #assertExact(entity: EntityNode, id: number): void {
    assertExactId(id, () => `${entity.rules.table}: the id at ${formatPath(this.#path)}`);
  }

  #tooDeep(entity: EntityNode | undefined, limit: string): RefstoreError {
    return new RefstoreError(
      'TOO_DEEP',
      `${this.#subject(entity)}${formatPath(this.#path)} is nested more than ${limit} deep.`,
      (typeof ngDevMode === 'undefined' || !!ngDevMode) && 'Send the records as a flat list that refers by id.',
    );
  }

  #subject(node: SchemaNode | undefined): string {
    const below = node ? [...reachableNodes([node])].find((each) => each.entity) : undefined;
    const entity = below?.entity ?? this.owner?.entity;
    return entity ? `${entity.rules.table}: ` : '';
  }

  #written(entity: EntityNode, id: Id): WrittenRecord {
    this.checkExact(entity, id);
    const { table } = entity.rules;
    // Asked first, because `ensure` meets every kind of Map, and so is slow with each.
    return (this.tables.get(table) ?? ensure(this.tables, table, newTable)).ensure(entity, id);
  }
}

function newTable(): WrittenTable {
  return new WrittenTable();
}
