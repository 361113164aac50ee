import { DELETED, ensure, nodeOf, setField, Writing } from 'ngx-refstore/internal';
import type { EntityTables, Normalized, Schema, Tables } from './types/schema-types';

/** What `normalize` gives. */
export interface NormalizedSchema<E, R> {
  /** The records, by table and id. */
  entities: E;
  /** The data, with ids in place of its records. */
  result: R;
}

/** Takes the records out of nested data, into tables. The data is never changed. */
export function normalize<S extends Schema>(
  data: unknown,
  schema: S,
): NormalizedSchema<Partial<EntityTables<Tables<S>>>, Normalized<S>>;
/** The same, with the types given outright, in the order that the normalizr package takes them. */
export function normalize<T, E = Record<string, Record<string, T> | undefined>, R = unknown>(
  data: unknown,
  schema: Schema,
): NormalizedSchema<E, R>;
export function normalize(data: unknown, schema: Schema): NormalizedSchema<unknown, unknown> {
  const { result, tables, lists } = validated(new Writing().run(nodeOf(schema), data));
  const entities = new Map(Array.from(tables, ([name, table]) => [name, table.toObject()]));
  for (const { table, key, items } of lists) {
    setField(
      ensure(entities, table, () => ({})),
      key,
      items,
    );
  }
  return { entities: Object.fromEntries(entities), result };
}

/** Validating waits for the end of the walk, because a record's first appearance may be a partial one. */
export function validated<W extends Writing>(writing: W): W {
  for (const { records } of writing.tables.values()) {
    for (const written of records) {
      if (written.checks && written.record && written.record !== DELETED) written.validate(written.record);
    }
  }
  return writing;
}
