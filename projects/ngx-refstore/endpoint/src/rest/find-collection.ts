import { isPlainObject } from 'ngx-refstore/internal';
import { schema } from 'ngx-refstore/schema';

export type AnyCollection = schema.Collection<[schema.Entity]>;

/** The first Collection in a schema, at any depth of envelope or Query, but not inside a record. */
export function findCollection(given: unknown): AnyCollection | undefined {
  const seen = new Set([given]);
  for (const each of seen) {
    if (each instanceof schema.Collection) return each as AnyCollection;
    if (each instanceof schema.Query || each instanceof schema.Object) seen.add(each.schema);
    else if (isPlainObject(each) && !('ɵnode' in each)) for (const inner of Object.values(each)) seen.add(inner);
  }
  return undefined;
}
