import {
  DELETED,
  describeValue,
  ensure,
  type EntityNode,
  type Fields,
  type Id,
  isRecord,
  newMap,
  nodeOf,
  Reading,
  RefstoreError,
} from 'ngx-refstore/internal';
import type { Denormalized, Schema } from './schema-types';

/**
 * Puts nested data together again, with one object per record. A record that is missing reads `undefined`, and so
 * does the whole if it cannot do without one that is deleted.
 */
export function denormalize<S extends Schema>(
  result: unknown,
  schema: S,
  entities: object,
): Denormalized<S> | undefined {
  if (typeof entities !== 'object' || !entities) {
    const message = `denormalize: the entities are ${describeValue(entities)}, but must be the tables that normalize gave.`;
    throw new RefstoreError('INVALID_ARGUMENT', message);
  }
  const reading = new PlainReading(entities as Fields);
  const value = nodeOf(schema).read(result, reading);
  reading.settle();
  return reading.isSpoiled || value === DELETED ? undefined : (value as Denormalized<S>);
}

/** Reads from plain tables, and remembers its objects for one call. */
class PlainReading extends Reading {
  isSpoiled = false;

  readonly #entities: Fields;
  // Two classes that share a table each make their own instances. Plain definitions of one table do not.
  readonly #made = new Map<EntityNode | string, Map<string, Fields>>();

  constructor(entities: Fields) {
    super();
    this.#entities = entities;
  }

  record(entity: EntityNode, id: Id): unknown {
    const { table, fallback, validate, isLenient } = entity.rules;
    const made = ensure(this.#made, isLenient ? table : entity, newMap<string, Fields>);
    const key = typeof id === 'string' ? id : String(id);
    const known = made.get(key);
    if (known) return known;
    let record = this.items(table, key);
    if (record === undefined) record = fallback?.(id);
    if (typeof record !== 'object' || !record) return record;
    if (validate?.(record as Fields) !== undefined) return undefined;
    const target = this.make(entity, record as Fields);
    made.set(key, target);
    return target;
  }

  ids({ rules }: EntityNode): readonly Id[] | undefined {
    const table = own(this.#entities, rules.table);
    return isRecord(table) ? Object.keys(table) : undefined;
  }

  override items(table: string, key: string): unknown {
    return own(own(this.#entities, table), key);
  }

  override spoil(): void {
    this.isSpoiled = true;
  }
}

function own(holder: unknown, key: string): unknown {
  return holder && Object.hasOwn(holder, key) ? (holder as Fields)[key] : undefined;
}
