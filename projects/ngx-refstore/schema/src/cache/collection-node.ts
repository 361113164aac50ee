import {
  type EntityNode,
  type Finder,
  invalidSchema,
  isRecord,
  type ListItems,
  ListNode,
  type Previous,
  type Reading,
  type SchemaNode,
  stableJson,
  type Writing,
  uniqueName,
} from 'ngx-refstore/internal';
import { ValuesNode } from '../plain/values-node';
import type { CollectionOptions } from './collection';

/** A list that is stored by itself, under a key made of its arguments, and stands as that key where it appeared. */
export class CollectionNode implements SchemaNode {
  readonly #inner: () => SchemaNode;
  #table: string | undefined;

  constructor(
    inner: () => SchemaNode,
    readonly options: CollectionOptions,
  ) {
    this.#inner = inner;
  }

  get inner(): ListNode | ValuesNode {
    const inner = this.#inner();
    if (inner instanceof ListNode || inner instanceof ValuesNode) return inner;
    throw invalidSchema('The schema of a Collection', inner, '[schema], a schema.Array or a schema.Values');
  }

  /** In brackets, so that it is never an entity's table. */
  get table(): string {
    return (this.#table ??= `[${this.options.key ?? uniqueName(`${this.entity?.rules.table} list`)}]`);
  }

  get entity(): EntityNode | undefined {
    return this.inner.entity;
  }

  get isList(): boolean {
    return this.inner instanceof ListNode;
  }

  children(): readonly SchemaNode[] {
    return [this.inner];
  }

  write(value: unknown, parent: unknown, field: string | null, writing: Writing): unknown {
    if (this.isList ? !Array.isArray(value) : typeof value !== 'object') {
      throw writing.wrongShape(this, value, this.isList ? 'a list' : 'an object');
    }
    const { owner, args, listScope } = writing;
    const { nestKey, argsKey, key } = this.options;
    let params: unknown;
    if (owner && nestKey) params = nestKey(parent, field as string);
    // With nothing to tell them apart, the lists of all owners would be one.
    else if (owner && !argsKey) params = [owner.entity.rules.table, owner.id, field];
    else params = this.paramsOf(listScope?.args ?? args);

    const items = this.inner.write(value, parent, field, writing) as ListItems;
    if (writing.inlinesLists) return items;
    const list = {
      table: this.table,
      isAnonymous: key === undefined,
      isNested: !!owner,
      key: this.keyOf(params),
      params:
        isRecord(params) && listScope?.paginationField ? { ...params, [listScope.paginationField]: undefined } : params,
      items,
    };
    writing.lists.push(list);
    return list.key;
  }

  read(value: unknown, reading: Reading, previous?: Previous): unknown {
    const items = typeof value === 'string' ? reading.items?.(this.table, value) : value;
    return this.inner.read(items, reading, previous);
  }

  locate(args: readonly unknown[], finder: Finder): string | undefined {
    const key = this.keyOf(this.paramsOf(args));
    return finder.hasList(this.table, key) ? key : undefined;
  }

  paramsOf(args: readonly unknown[]): unknown {
    return (this.options.argsKey ? this.options.argsKey(...args) : args[0]) ?? {};
  }

  /** As in a URL, `1` and `'1'` are the same, and `null` is as good as absent. */
  keyOf(params: unknown): string {
    return stableJson(params, this.table, (value) =>
      value === null || value === undefined ? undefined : String(value),
    );
  }
}
