import { type Fields, invalidArgument, isRecord } from 'ngx-refstore/internal';

/**
 * `refs[ref]` is looked up in `table`, by the id or ids in the entity's field `key`. In an inverse one, `key`
 * is the field of that table's records that holds the entity's id.
 */
export interface Relation {
  readonly ref: string;
  readonly table: string;
  readonly key: string;
  readonly isInverse: boolean;
}

export function parseRelations(storeName: string, relations: object = {}): Relation[] {
  return Object.entries(relations).map(([ref, target]: [string, unknown]) => {
    const { table, inverse, key = inverse }: Fields = isRecord(target) ? target : { table: target, key: ref };
    if (typeof table === 'string' && typeof key === 'string') return { ref, table, key, isInverse: key === inverse };
    throw invalidArgument(
      storeName,
      `relations.${ref}`,
      target,
      "a table's name, { table, key } or { table, inverse }",
    );
  });
}
