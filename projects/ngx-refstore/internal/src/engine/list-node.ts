import { isRecord } from '../values/fields';
import type { EntityNode } from './entity-node';
import type { Reading } from './reading';
import type { Previous, SchemaNode } from './schema-node';
import type { Writing } from './writing';

/** A list of values of one schema. */
export class ListNode implements SchemaNode {
  readonly isList = true;

  constructor(
    readonly item: () => SchemaNode,
    readonly dropsEmptyItems = false,
  ) {}

  get entity(): EntityNode | undefined {
    return this.item().entity;
  }

  children(): readonly SchemaNode[] {
    return [this.item()];
  }

  write(value: unknown, parent: unknown, key: string | null, writing: Writing): unknown {
    const isArray = Array.isArray(value);
    if (!isArray) {
      if (typeof value === 'string' || !writing.isLenient(this)) throw writing.wrongShape(this, value, 'a list');
      if (!isRecord(value)) return value;
    }
    const node = this.item();
    const items: unknown[] = isArray ? value : Object.values(value);
    const names = isArray ? undefined : Object.keys(value);
    const result: unknown[] = [];
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (item !== null && item !== undefined) {
        writing.enter(names ? names[index] : index);
        // A list says nothing of its items, so they get its parent and key.
        result.push(node.write(item, parent, key, writing));
        writing.leave();
      } else if (!this.dropsEmptyItems) {
        result.push(item);
      }
    }
    return result;
  }

  read(value: unknown, reading: Reading, previous?: Previous): unknown {
    return Array.isArray(value) ? reading.list(this.item(), value, previous) : value;
  }
}
