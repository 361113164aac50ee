import { sameMembers } from '../values/equality';
import { type Fields, plainCopy } from '../values/fields';
import type { FieldSet } from './field-set';
import type { Reading } from './reading';
import { ReviverNode } from './reviver-node';
import { type Finder, type Previous, reachableNodes, type SchemaNode } from './schema-node';
import type { Writing } from './writing';

/** An object with some keys that have a schema. The others pass through. */
export class ObjectNode implements SchemaNode {
  readonly #fields: FieldSet;

  constructor(fields: FieldSet) {
    this.#fields = fields;
  }

  children(): readonly SchemaNode[] {
    return this.#fields.nodes();
  }

  write(value: unknown, _parent: unknown, _key: string | null, writing: Writing): unknown {
    if (!writing.expectObject(this, value)) return value;
    const result = plainCopy(value);
    for (const { name, node: fixed, pick } of this.#fields.fields) {
      if (!Object.hasOwn(result, name)) continue;
      const node = fixed ?? pick?.(value);
      if (result[name] !== null && result[name] !== undefined) {
        writing.enter(name);
        if (node) result[name] = node.write(result[name], value, name, writing);
        writing.leave();
      } else if (this.#dropsEmpty(node, writing)) {
        Reflect.deleteProperty(result, name);
      }
    }
    return result;
  }

  read(value: unknown, reading: Reading, previous?: Previous): unknown {
    if (typeof value !== 'object' || !value) return value;
    const result = plainCopy(value);
    this.#fields.read(value as Fields, result, reading, previous);
    return previous && sameMembers(previous.output, result) ? previous.output : result;
  }

  locate(args: readonly unknown[], finder: Finder): unknown {
    const found = this.#fields.fields.map(({ name, node }) => [name, node?.locate?.(args, finder)]);
    return found.every(([, value]) => value !== undefined) ? Object.fromEntries(found) : undefined;
  }

  /** normalizr drops an empty key. In an envelope, one that would have been revived stays, as in a class. */
  #dropsEmpty(node: SchemaNode | undefined, writing: Writing): boolean {
    const isDropped = !node || writing.isLenient(node);
    if (!isDropped || this.#fields.role !== 'either') return isDropped;
    return !!node && ![...reachableNodes([node])].some((each) => each instanceof ReviverNode);
  }
}
