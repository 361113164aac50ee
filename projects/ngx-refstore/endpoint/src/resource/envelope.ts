import {
  type Fields,
  invalidArgument,
  isRecord,
  type ListKeeper,
  nodeOf,
  type Reading,
  type SchemaNode,
  type Writing,
} from 'ngx-refstore/internal';
import type { Schema } from 'ngx-refstore/schema';

/** Where things stand in an API's answers and bodies. Each is a key, dotted if it is nested. */
export interface Envelope {
  /** Where one record stands in an answer. */
  readonly record?: string;
  /** Where the list stands in its answer. */
  readonly list?: string;
  /** Where the size of the whole result stands, beside the list. */
  readonly total?: string;
  /** What to wrap a body in. */
  readonly body?: string;
}

export function checkEnvelope(envelope: Envelope): void {
  const fail = (what: string, value: unknown, expected: string): never => {
    throw invalidArgument('createResource', what, value, expected);
  };
  if (!isRecord(envelope)) fail('envelope', envelope, '{ record, list, total, body }');
  for (const [name, path] of Object.entries(envelope)) {
    if (!/^(record|list|total|body)$/.test(name)) fail('a key of envelope', name, 'record, list, total or body');
    if (path !== undefined && (typeof path !== 'string' || path.split('.').includes(''))) {
      fail(`envelope.${name}`, path, 'a key, such as "data" or "meta.total"');
    }
  }
  const { list, total } = envelope;
  if (total && (!list || `${list}.`.startsWith(`${total}.`) || total.startsWith(`${list}.`))) {
    fail('envelope.list', list, 'a key beside envelope.total');
  }
}

/** The schema of a list's answer. */
export function listSchema(collection: Schema, { list, total }: Envelope): Schema {
  const schema = wrapped(collection, list);
  const counter = { ɵnode: new TotalNode(nodeOf(collection).keeper as ListKeeper) };
  return (total ? wrapped(counter, total, schema as Fields) : schema) as Schema;
}

/** Puts a value at a path, beside the others that are there. */
export function wrapped(value: unknown, path: string | undefined, others: Fields = {}): unknown {
  if (!path) return value;
  const [key, ...rest] = path.split('.');
  const inner = Object.hasOwn(others, key) ? (others[key] as Fields) : undefined;
  return { ...others, [key]: wrapped(value, rest.join('.'), inner) };
}

/** What stands at a path; or the answer itself if it has no such key, as an acknowledgement has not. */
export function unwrapped(answer: unknown, path: string | undefined): unknown {
  let value = answer;
  for (const key of path?.split('.') ?? []) {
    if (!isRecord(value) || !Object.hasOwn(value, key)) return answer;
    value = value[key];
  }
  return value;
}

/** A total, which is kept with its list so that it follows the writes. It stands as that list's key and its own value. */
class TotalNode implements SchemaNode {
  readonly #keeper: ListKeeper;

  constructor(keeper: ListKeeper) {
    this.#keeper = keeper;
  }

  children(): readonly SchemaNode[] {
    return [];
  }

  write(value: unknown, _parent: unknown, _key: string | null, writing: Writing): unknown {
    // A header gives text, and so do some databases.
    if (!/^\d+$/.test(String(value))) throw writing.wrongShape(this, value, 'a count');
    writing.total = Number(value);
    return [this.#keeper.emptyList(writing).key, writing.total];
  }

  read(value: unknown, reading: Reading): unknown {
    return Array.isArray(value) ? (reading.total?.(this.#keeper.table, value[0]) ?? value[1]) : value;
  }
}
