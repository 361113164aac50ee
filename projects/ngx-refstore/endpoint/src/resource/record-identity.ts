import { type EntityNode, type Fields, type Id, isId, isRecord, nodeOf } from 'ngx-refstore/internal';
import type { Schema } from 'ngx-refstore/schema';
import type { KnownRecords } from '../answer-notes';
import { isFields } from '../rest/request-init';
import type { Snapshot } from '../snapshot';
import { type Kind, kindAmong } from './union-kind';

/** Ties a resource's path to the ids of its records. */
export class RecordIdentity {
  readonly #schema: Schema;
  readonly #path: string;
  readonly #parameter: string;
  readonly #kind: Kind | undefined;

  /** `parameter` is the last of the path. */
  constructor(schema: Schema, path: string, parameter: string, kind?: Kind) {
    this.#kind = kind;
    this.#path = path;
    this.#schema = schema;
    this.#parameter = parameter;
  }

  get entity(): EntityNode {
    return this.#kind?.entity ?? (nodeOf(this.#schema).entity as EntityNode);
  }

  /** Whether it is a Union's, and the record's kind is not known. */
  get isOpen(): boolean {
    return !this.#kind && !!nodeOf(this.#schema).nodeFor;
  }

  /** For a Union: the same, for the kind of the record that a write is about. */
  narrowed(params: Fields, values: readonly unknown[], find: (entity: EntityNode, id: Id) => unknown): RecordIdentity {
    const kind = this.isOpen && kindAmong(nodeOf(this.#schema), values, this.idOf(params), find);
    return kind ? new RecordIdentity(this.#schema, this.#path, this.#parameter, kind) : this;
  }

  get table(): string {
    return this.entity.rules.table;
  }

  /**
   * The id that the parameters give the entity, or else the last one if it is called like an id. `:number` and `:slug`
   * are no ids, and taking them for one would find another record.
   */
  idOf(given: Fields): Id | undefined {
    const last = given[this.#parameter];
    // A wildcard takes its segments as an array too.
    const params = Array.isArray(last) ? { ...given, [this.#parameter]: last.join('/') } : given;
    const id =
      this.#idByLast(params) ?? (/^id$|Id$|ID$|_id$/.test(this.#parameter) ? params[this.#parameter] : undefined);
    return isId(id) ? id : undefined;
  }

  idIn(record: unknown, args: readonly unknown[] = []): Id | undefined {
    try {
      const id = isRecord(record) ? this.entity.rules.id(record, undefined, null, args) : undefined;
      return isId(id) ? id : undefined;
    } catch {
      // A `pk` may rely on fields that only a whole record has.
      return undefined;
    }
  }

  /** The id that an answer would be stored under, if it is a record. */
  idInAnswer(answer: unknown, args: readonly unknown[]): Id | undefined {
    if (!isRecord(answer) || this.isOpen) return undefined;
    const own = this.idIn(answer, args);
    if (this.entity.rules.isLenient) return own;
    try {
      return this.idIn(this.entity.process(answer, answer, null, args), args) ?? own;
    } catch {
      // `process` is written for a record, and this may be none.
      return own;
    }
  }

  /** The id in a `Location`, if that is the address of one of these records. */
  idAt(location: string | null | undefined, known: KnownRecords | undefined): Id | undefined {
    const lastTwo = (path: string): string[] =>
      path
        .replace(/\/?([?#].*)?$/, '')
        .split('/')
        .slice(-2);
    const [[folder, last], [ownFolder, ownLast]] = [lastTwo(`/${location ?? ''}`), lastTwo(this.#path)];
    const suffix = /\.\w+$/.exec(ownLast)?.[0];
    if (!last || ownLast.startsWith('*') || (folder && ownFolder && !ownFolder.includes(':') && folder !== ownFolder))
      return undefined;
    try {
      const id = this.idOf({
        [this.#parameter]: decodeURIComponent(suffix && last.endsWith(suffix) ? last.slice(0, -suffix.length) : last),
      });
      return id === undefined ? id : this.spelled(id, known);
    } catch {
      // It is not a URL.
      return undefined;
    }
  }

  /** An id as the other records have theirs, since a record keeps the spelling that it came with. None if it is unlike them. */
  spelled(id: Id, known: KnownRecords | undefined): Id | undefined {
    const { entity } = this;
    const other = known?.someId(entity) ?? entity.rules.create({})[Object.keys(entity.withId({}, id))[0]];
    if (typeof other === 'string') return String(id);
    return String(Number(id)) === String(id) ? Number(id) : typeof other === 'number' ? undefined : id;
  }

  /** A body as JSON carries it: without its `undefined` members. */
  sent(body: Fields): Fields {
    return Object.fromEntries(Object.entries(body).filter(([, value]) => value !== undefined));
  }

  /** The body as the record that the parameters name. With `snap`, they may name it by an index. */
  record(params: Fields, body: unknown, snap?: Snapshot): Fields | undefined {
    const id =
      this.idOf(params) ?? (snap && this.idIn(snap.get(this.#schema, { [this.#parameter]: params[this.#parameter] })));
    if (id === undefined || this.isOpen) return undefined;
    const fields = { ...this.#kind?.tag, ...(isFields(body) && this.sent(body)) };
    const record = this.entity.withId(fields, id);
    // An id made of several fields is in none of them.
    return this.idIn(record) === undefined || record === fields ? { ...fields, ...params } : record;
  }

  /** A new record, without the id, `''` or `0`, that an instance of its class has by default. */
  created(given: Fields): Fields {
    const body = this.sent(given);
    if (!/^0?$/.test(String(this.idIn(body)))) return body;
    const marked = this.entity.withId(body, 'id');
    return Object.fromEntries(Object.entries(body).filter(([field, value]) => marked[field] === value));
  }

  /** In `/users/:id/tasks/:taskId`, a task's `pk` finds the user's id. The record's own depends on the last parameter. */
  #idByLast(params: Fields): Id | undefined {
    const id = this.idIn(params);
    return id === this.idIn({ ...params, [this.#parameter]: undefined }) ? undefined : id;
  }
}
