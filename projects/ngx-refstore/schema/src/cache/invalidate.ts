import {
  type EntityNode,
  type Id,
  isId,
  isRecord,
  type Reading,
  type SchemaNode,
  type Writing,
} from 'ngx-refstore/internal';
import type { NodeHolder } from '../schema-types';
import { entityOf } from './entity-of';

/** Marks the record in a response, or the one with that id, as deleted. `[new schema.Invalidate(E)]` marks many. */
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
  readonly #entity: () => EntityNode;

  constructor(entity: () => EntityNode) {
    this.#entity = entity;
  }

  get entity(): EntityNode {
    return this.#entity();
  }

  children(): readonly SchemaNode[] {
    return [];
  }

  write(value: unknown, parent: unknown, key: string | null, writing: Writing): Id {
    const { entity } = this;
    if (!isId(value) && !isRecord(value)) throw writing.wrongShape(this, value, 'a record or its id');
    const { rules } = entity;
    const idOf = (record: Record<string, unknown>): unknown => rules.id(record, parent, key, writing.args);
    // A delete is often answered with `{ id }` alone, which `process` may not be ready for.
    const id = isId(value)
      ? value
      : writing.checkId(entity, idOf(value) ?? idOf(entity.process(value, parent, key, writing.args)), value);
    writing.delete(entity, id);
    return id;
  }

  read(value: unknown, reading: Reading): unknown {
    return this.entity.read(value, reading);
  }
}
