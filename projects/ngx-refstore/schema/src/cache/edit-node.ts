import {
  DELETED,
  type EntityNode,
  equalValues,
  type Fields,
  type Id,
  isRecord,
  type ListChange,
  type ListEdit,
  ListNode,
  type Previous,
  type Reading,
  type SchemaNode,
  type Writing,
} from 'ngx-refstore/internal';
import { UnionNode } from '../plain/union-node';
import { ValuesNode } from '../plain/values-node';
import type { CollectionFilter } from './collection';
import type { CollectionNode } from './collection-node';
import { filtersOf, meetsFilters } from './list-filter';
import type { ListOperation, Member } from './list-operations';

/** A record of the response, as it was stored before and as it is now. */
interface Subject {
  readonly name: string;
  readonly reference: unknown;
  readonly entity: EntityNode | undefined;
  readonly before: Fields | undefined;
  readonly after: Fields;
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
      prepare: (stored) =>
        this.#change(
          references.map(([name, reference]) => this.#subject(name, reference, writing, stored)),
          writing.args,
        ),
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

  #subject(name: string, reference: unknown, writing: Writing, stored: Parameters<ListEdit['prepare']>[0]): Subject {
    const item = this.#item;
    const isKind = item instanceof UnionNode && isRecord(reference);
    const entity = isKind ? item.nodeOfKind(reference['schema'])?.entity : item.entity;
    const id = (isKind ? reference['id'] : reference) as Id;
    const before = entity && stored(entity.rules.table, id);
    const written = entity && writing.tables.get(entity.rules.table)?.get(id)?.record;
    const after = written === DELETED ? {} : (written ?? {});
    return { name: this.#operation.takesValues ? name : String(id), reference, entity, before, after };
  }

  #change(subjects: readonly Subject[], args: readonly unknown[]): ListChange {
    const { followsChanges, apply } = this.#operation;
    const concerns = this.#filter?.(...args);
    // The record, then the body, then the parameters. What the cache knew comes last, as it may be out of date.
    const sourcesOf = ({ before, after }: Subject): unknown[] => [after, args[args.length - 1], args[0], before];

    return ({ params, items, key }) => {
      const members: Member[] = [];
      for (const subject of subjects) {
        const { name, reference, entity, before, after } = subject;
        let meets: boolean | undefined;
        if (concerns) {
          meets = concerns(params);
        } else if (isRecord(params)) {
          const filters = filtersOf(params, this.#collection.options);
          const hasChanged = (field: string): boolean =>
            Object.hasOwn(after, field) && !equalValues(before?.[field], after[field]);
          if (followsChanges && !filters.some(hasChanged)) continue;
          // A move is a partial update, so what it leaves out is as the cache has it.
          const sources = followsChanges ? [after, before, ...sourcesOf(subject)] : sourcesOf(subject);
          meets = meetsFilters(params, filters, sources, entity);
        } else if (followsChanges) {
          continue;
        } else {
          // A list named by an id or the like has no fields to compare, but a mutation may name it the same way.
          const own = this.#collection.paramsOf(args);
          meets = (!isRecord(own) && this.#collection.keyOf(own) === key) || undefined;
        }
        if (meets === undefined) return undefined;
        members.push({ name, reference, meets });
      }
      return apply(items, members);
    };
  }
}
