import {
  DELETED,
  describeValue,
  type EntityNode,
  type Fields,
  type Id,
  isRecord,
  nodeOf,
  Reading,
  RefstoreError,
} from 'ngx-refstore/internal';
import type { Denormalized, Schema } from './types/schema-types';

/**
 * Puts nested data together again, with one object per record. A record that is missing reads `undefined`, and so
 * does the whole if it cannot do without one that is deleted.
 */
export function denormalize<S extends Schema>(
  result: unknown,
  schema: S,
  entities: object,
): Denormalized<S> | undefined {
  if (result !== undefined && (typeof entities !== 'object' || !entities)) {
    const message = `denormalize: the entities are ${describeValue(entities)}, but must be the tables that normalize gave.`;
    throw new RefstoreError('INVALID_ARGUMENT', message);
  }
  const reading = new PlainReading(entities as Fields);
  const value = nodeOf(schema).read(result, reading);
  reading.settle();
  return reading.isSpoiled || value === DELETED ? undefined : (value as Denormalized<S>);
}

interface TableState {
  readonly table: unknown;
  readonly made: Record<Id, Fields | undefined>;
}

/** Reads from plain tables, and remembers its objects for one call. */
class PlainReading extends Reading {
  isSpoiled = false;

  readonly #entities: Fields;
  readonly #states = new Map<EntityNode | string, TableState>();

  constructor(entities: Fields) {
    super();
    this.#entities = entities;
  }

  record(entity: EntityNode, id: Id): unknown {
    const { table, made } = this.#stateOf(entity);
    const known = made[id];
    if (known) return known;
    const { fallback, validate } = entity.rules;
    let record = own(table, id);
    if (record === undefined) record = fallback?.(id);
    if (typeof record !== 'object' || !record) return record;
    if (typeof validate?.(record as Fields) === 'string') return undefined;
    return (made[id] = this.make(entity, record as Fields));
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

  #stateOf(entity: EntityNode): TableState {
    const { table, isLenient } = entity.rules;
    // Two classes that share a table each make their own instances. Plain definitions of one table do not.
    const owner = isLenient ? table : entity;
    let state = this.#states.get(owner);
    if (!state) this.#states.set(owner, (state = { table: own(this.#entities, table), made: Object.create(null) }));
    return state;
  }
}

function own(holder: unknown, key: Id): unknown {
  return holder && Object.hasOwn(holder, key) ? (holder as Fields)[key] : undefined;
}
