import {
  DELETED,
  type EntityNode,
  type Fields,
  type Previous,
  previousField,
  type Reading,
  sameMembers,
  type SchemaNode,
  setField,
  type Writing,
} from 'ngx-refstore/internal';

/** An object with any keys, whose values have one schema. */
export class ValuesNode implements SchemaNode {
  constructor(readonly item: () => SchemaNode) {}

  get entity(): EntityNode | undefined {
    return this.item().entity;
  }

  children(): readonly SchemaNode[] {
    return [this.item()];
  }

  write(value: unknown, _parent: unknown, _key: string | null, writing: Writing): unknown {
    // PHP has one type for lists and maps, and sends an empty one as `[]`.
    if (Array.isArray(value) && !value.length) return {};
    if (!writing.expectObject(this, value)) return value;
    const node = this.item();
    const result: Fields = {};
    for (const key of Object.keys(value)) {
      if (value[key] === null || value[key] === undefined) continue;
      writing.enter(key);
      setField(result, key, node.write(value[key], value, key, writing));
      writing.leave();
    }
    return result;
  }

  read(value: unknown, reading: Reading, previous?: Previous): unknown {
    if (typeof value !== 'object' || !value) return value;
    const node = this.item();
    const result: Fields = {};
    for (const [key, input] of Object.entries(value)) {
      const item = node.read(input, reading, previous && previousField(previous, key));
      if (item !== DELETED) setField(result, key, item);
    }
    return previous && sameMembers(previous.output, result) ? previous.output : result;
  }
}
