import {
  type EntityNode,
  ListNode,
  type ListOperation,
  type Previous,
  type Reading,
  recordId,
  type SchemaNode,
  type Writing,
} from 'ngx-refstore/internal';
import { ValuesNode } from '../plain/values-node';
import type { CollectionFilter } from './collection';
import type { CollectionNode } from './collection-node';

/** Writes a mutation's response, and asks for the Collection's lists to be changed accordingly. */
export class EditNode implements SchemaNode {
  readonly #collection: CollectionNode;
  readonly #operation: ListOperation;
  readonly #filter: CollectionFilter | undefined;
  readonly #many: SchemaNode;

  constructor(collection: CollectionNode, operation: ListOperation, filter?: CollectionFilter) {
    this.#collection = collection;
    this.#operation = operation;
    this.#filter = filter ?? collection.options.createCollectionFilter;
    const item = (): SchemaNode => this.#item;
    this.#many = operation.takesValues ? new ValuesNode(item) : new ListNode(item, true);
  }

  get entity(): EntityNode | undefined {
    return this.#collection.entity;
  }

  get adds(): boolean {
    return this.#operation.kind === 'add';
  }

  children(): readonly SchemaNode[] {
    return [this.#item];
  }

  write(value: unknown, parent: unknown, key: string | null, writing: Writing): unknown {
    const [keeper, operation] = [this.#collection, this.#operation];
    const node = this.#nodeFor(value);
    const result = node.write(value, parent, key, writing);
    const subjects = Object.entries(node === this.#many ? (result as object) : [result]).map(([name, reference]) => {
      // A row that is no record, such as one of an unknown kind, has no fields to judge, but can still be added.
      const found = keeper.resolve(reference);
      const [table, id] = found
        ? [found.entity.rules.table, found.id]
        : [keeper.entities[0]?.rules.table ?? '', `#${name}`];
      return [recordId(table, id), { table, id, reference, name: operation.takesValues ? name : String(id) }] as const;
    });
    const isInPath = writing.listScope?.isInPath;
    writing.listEdits.push({ keeper, operation, filter: this.#filter, isInPath, subjects: new Map(subjects) });
    return result;
  }

  read(value: unknown, reading: Reading, previous?: Previous): unknown {
    return this.#nodeFor(value).read(value, reading, previous);
  }

  get #item(): SchemaNode {
    return this.#collection.inner.item();
  }

  #nodeFor(value: unknown): SchemaNode {
    return this.#operation.takesValues || Array.isArray(value) ? this.#many : this.#item;
  }
}
