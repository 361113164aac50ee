import {
  type EntityNode,
  type Fields,
  type Id,
  isId,
  isRecord,
  type Reading,
  type SchemaNode,
  type Writing,
} from 'ngx-refstore/internal';
import { UnionNode } from '../plain/union-node';
import type { NodeHolder } from '../types/schema-types';
import { entitiesOf, entityOf } from './entity-of';

/**
 * Marks the record in a response, or the one with that id, as deleted. `[new schema.Invalidate(E)]` marks many. For a
 * Union of several tables, the response must say the record's kind.
 */
export class Invalidate<E extends NodeHolder> {
  /** Not public API. */
  readonly ɵnode: object = new InvalidateNode(() => entityOf(this.schema, 'Invalidate'));
  /** Not public API. */
  declare readonly ɵlike: E;
  /** Not public API. */
  declare readonly ɵtypes: { denormalized: undefined; flat: undefined };

  constructor(readonly schema: E) {}
}

class InvalidateNode implements SchemaNode {
  readonly takesId = true;
  readonly #inner: () => EntityNode | UnionNode;

  constructor(inner: () => EntityNode | UnionNode) {
    this.#inner = inner;
  }

  get entity(): EntityNode | undefined {
    return this.#inner().entity;
  }

  children(): readonly SchemaNode[] {
    const inner = this.#inner();
    return inner instanceof UnionNode ? inner.children() : [];
  }

  write(value: unknown, parent: unknown, key: string | null, writing: Writing): unknown {
    const inner = this.#inner();
    if (!(inner instanceof UnionNode)) return deleteRecord(inner, value, parent, key, writing);

    const schema = typeof value === 'object' ? inner.kindOf(value, parent, key) : undefined;
    const kind = inner.nodeOfKind(schema) as EntityNode | undefined;
    if (kind) return { id: deleteRecord(kind, value, parent, key, writing), schema };
    // A record of an unknown kind was never stored.
    if (schema !== undefined) return inner.write(value, parent, key, writing);

    // An id alone names one record only if there is one table to look in.
    const entities = entitiesOf(inner);
    const tables = new Set(entities.map(({ rules }) => rules.table));
    if (tables.size !== 1) throw writing.wrongShape(this, value, 'a record that says its kind');
    return deleteRecord(entities[0], value, parent, key, writing);
  }

  read(value: unknown, reading: Reading): unknown {
    return (isId(value) ? this.entity : this.#inner())?.read(value, reading);
  }
}

function deleteRecord(entity: EntityNode, value: unknown, parent: unknown, key: string | null, writing: Writing): Id {
  const idOf = (record: Fields): unknown => entity.rules.id(record, parent, key, writing.args);
  let id: Id;
  if (isId(value)) {
    id = value;
  } else {
    const record = isRecord(value) ? value : entity.fromArray(value, parent, key, writing);
    // A delete is often answered with `{ id }` alone, which `process` may not be ready for.
    id = writing.checkId(entity, idOf(record) ?? idOf(entity.process(record, parent, key, writing.args)), record);
  }
  writing.delete(entity, id);
  return id;
}
