import { invalidArgument, isRecord } from 'ngx-refstore/internal';

/** `refs[ref]` is looked up in `table`, by the id or ids in the entity's field `key`. */
export interface Relation {
  readonly ref: string;
  readonly table: string;
  readonly key: string;
}

export function parseRelations(storeName: string, relations: object = {}): Relation[] {
  return Object.entries(relations).map(([ref, target]: [string, unknown]) => {
    const { table, key } = isRecord(target) ? target : { table: target, key: ref };
    if (typeof table === 'string' && typeof key === 'string') return { ref, table, key };
    throw invalidArgument(storeName, `relations.${ref}`, target, "a table's name, or { table, key }");
  });
}
