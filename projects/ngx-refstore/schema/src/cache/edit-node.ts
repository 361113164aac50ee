import {
  type EntityNode,
  type Id,
  isRecord,
  type ListChange,
  type ListEdit,
  ListNode,
  type Previous,
  type Reading,
  type RecordChange,
  type SchemaNode,
  type Writing,
  type WrittenList,
} from 'ngx-refstore/internal';
import { UnionNode } from '../plain/union-node';
import { ValuesNode } from '../plain/values-node';
import type { CollectionFilter } from './collection';
import type { CollectionNode } from './collection-node';
import { filtersOf, meetsFilters } from './list-filter';
import type { ListOperation, Member } from './list-operations';

/** A record of the response. */
interface Subject extends RecordChange {
  readonly name: string;
  readonly reference: unknown;
  readonly entity: EntityNode | undefined;
}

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

  children(): readonly SchemaNode[] {
    return [this.#item];
  }

  write(value: unknown, parent: unknown, key: string | null, writing: Writing): unknown {
    const node = this.#nodeFor(value);
    const result = node.write(value, parent, key, writing);
    const references = Object.entries(node === this.#many ? (result as object) : [result]);
    writing.listEdits.push({
      table: this.#collection.table,
      prepare: (changeOf) => {
        const subjects = references.map(([name, reference]) => this.#subject(name, reference, changeOf));
        return this.#change(subjects, writing.args);
      },
    });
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

  #subject(name: string, reference: unknown, changeOf: Parameters<ListEdit['prepare']>[0]): Subject {
    const item = this.#item;
    const isKind = item instanceof UnionNode && isRecord(reference);
    const entity = isKind ? item.nodeOfKind(reference['schema'])?.entity : item.entity;
    const id = (isKind ? reference['id'] : reference) as Id;
    const change = changeOf(entity?.rules.table ?? '', id);
    return { ...change, name: this.#operation.takesValues ? name : String(id), reference, entity };
  }

  #change(subjects: readonly Subject[], args: readonly unknown[]): ListChange {
    const concerns = this.#filter?.(...args);
    return (list) => {
      const members: Member[] = [];
      for (const subject of subjects) {
        const meets = concerns ? concerns(list.params) : this.#judge(subject, list, args);
        if (meets === undefined) return undefined;
        if (meets !== null) members.push({ name: subject.name, reference: subject.reference, meets });
      }
      return this.#operation.apply(list.items, members);
    };
  }

  /** Whether a record belongs in a list: `undefined` if that cannot be told, `null` if the list is not concerned. */
  #judge(subject: Subject, { params, key }: WrittenList, args: readonly unknown[]): boolean | null | undefined {
    const { followsChanges } = this.#operation;
    if (!isRecord(params)) {
      if (followsChanges) return null;
      // A list named by an id or the like has no fields to compare, but a mutation may name it the same way.
      const own = this.#collection.paramsOf(args);
      return (!isRecord(own) && this.#collection.keyOf(own) === key) || undefined;
    }
    const filters = filtersOf(params, this.#collection.options);
    if (followsChanges && !filters.some(subject.hasChanged)) return null;
    // The response, the body, the parameters; and last what the cache knew, which may be out of date.
    const sources = [subject.returned, args[args.length - 1], args[0], subject.stored];
    return meetsFilters(params, filters, sources, subject.entity);
  }
}
