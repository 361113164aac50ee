import { type EntityNode, type Fields, type Id, isRecord, type SchemaNode } from 'ngx-refstore/internal';

/** One kind of a Union, and the fields by which a record says that it is of that kind. */
export interface Kind {
  readonly entity: EntityNode;
  readonly tag: Fields;
}

/** The kind that the first of these values says it has, or else that of the one cached record with this id. */
export function kindAmong(
  union: SchemaNode,
  values: readonly unknown[],
  id: Id | undefined,
  find: (entity: EntityNode, id: Id) => unknown,
): Kind | undefined {
  const kinds = new Set(union.children().flatMap(({ entity }) => entity ?? []));
  const cached = id === undefined ? [] : [...kinds].map((entity) => find(entity, id)).filter(isRecord);
  const found = cached.map((record) => kindOf(union, record));
  const isOne = found.every((kind) => kind?.entity === found[0]?.entity);
  return values.map((value) => kindOf(union, value)).find(Boolean) ?? (isOne ? found[0] : undefined);
}

function kindOf(union: SchemaNode, record: unknown): Kind | undefined {
  if (!isRecord(record)) return undefined;
  const tag: Fields = {};
  const spy = new Proxy(record, { get: (target, field: string) => (tag[field] = target[field]) });
  try {
    const entity = union.nodeFor?.(spy)?.entity;
    return entity && { entity, tag };
  } catch {
    // The attribute's function is written for a whole record.
    return undefined;
  }
}
