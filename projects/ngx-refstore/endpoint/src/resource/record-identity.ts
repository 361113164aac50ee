import { type EntityNode, type Fields, type Id, isId, isRecord, nodeOf } from 'ngx-refstore/internal';
import type { Schema } from 'ngx-refstore/schema';
import type { Snapshot } from '../snapshot';

/** Ties a resource's path to the ids of its records. */
export class RecordIdentity {
  readonly #schema: Schema;
  readonly #parameter: string;

  /** `parameter` is the last of the path. */
  constructor(schema: Schema, parameter: string) {
    this.#schema = schema;
    this.#parameter = parameter;
  }

  get table(): string {
    return this.#entity.rules.table;
  }

  /**
   * The id that the parameters give the entity, or else the last one if it is called like an id. `:number` and `:slug`
   * are no ids, and taking them for one would find another record.
   */
  idOf(params: Fields): Id | undefined {
    const id =
      this.#idByLast(params) ?? (/^id$|Id$|ID$|_id$/.test(this.#parameter) ? params[this.#parameter] : undefined);
    return isId(id) ? id : undefined;
  }

  idIn(record: unknown): Id | undefined {
    try {
      const id = isRecord(record) ? this.#entity.rules.id(record, undefined, null, []) : undefined;
      return isId(id) ? id : undefined;
    } catch {
      // A `pk` may rely on fields that only a whole record has.
      return undefined;
    }
  }

  /** The body as the record that the parameters name. With `snap`, they may name it by an index. */
  record(params: Fields, body: unknown, snap?: Snapshot): Fields | undefined {
    const id =
      this.idOf(params) ?? (snap && this.idIn(snap.get(this.#schema, { [this.#parameter]: params[this.#parameter] })));
    if (id === undefined) return undefined;
    const fields = isRecord(body) ? { ...body } : {};
    const record = this.#entity.withId(fields, id);
    // An id made of several fields is in none of them.
    return this.idIn(record) === undefined || record === fields ? { ...fields, ...params } : record;
  }

  /** What stands in for an answer such as `{ ok: true }`: the body, with the values that the answer repeats. */
  instead(answer: unknown, params: Fields, body: unknown): Fields | null | undefined {
    if (Array.isArray(answer) || this.#namesRecord(answer)) return undefined;
    const sent = Object.entries(isRecord(body) ? body : {});
    const fields = sent.map(([field, value]) => [
      field,
      isRecord(answer) && Object.hasOwn(answer, field) ? answer[field] : value,
    ]);
    // A file has changed the record in a way that only the server knows.
    return (body === undefined || isRecord(body) ? this.record(params, Object.fromEntries(fields)) : undefined) ?? null;
  }

  #namesRecord(answer: unknown): boolean {
    if (!isRecord(answer)) return false;
    try {
      return (
        this.idIn(answer) !== undefined || this.idIn(this.#entity.process(answer, undefined, null, [])) !== undefined
      );
    } catch {
      // `process` is written for a record, and this is none.
      return false;
    }
  }

  /** A new record, without the id, `''` or `0`, that an instance of its class has by default. */
  created(body: Fields): Fields {
    if (!/^0?$/.test(String(this.idIn(body)))) return body;
    const marked = this.#entity.withId(body, 'id');
    return Object.fromEntries(Object.entries(body).filter(([field, value]) => marked[field] === value));
  }

  /** In `/users/:id/tasks/:taskId`, a task's `pk` finds the user's id. The record's own depends on the last parameter. */
  #idByLast(params: Fields): Id | undefined {
    const id = this.idIn(params);
    return id === this.idIn({ ...params, [this.#parameter]: undefined }) ? undefined : id;
  }

  get #entity(): EntityNode {
    return nodeOf(this.#schema).entity as EntityNode;
  }
}
