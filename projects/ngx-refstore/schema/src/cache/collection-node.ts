import {
  type Derivation,
  type EntityNode,
  type Fields,
  type Finder,
  type Id,
  invalidSchema,
  isId,
  isRecord,
  type ListItems,
  type ListKeeper,
  ListNode,
  type ListWrite,
  outermostEntities,
  type Previous,
  type Reading,
  type Refetch,
  type SchemaNode,
  stableJson,
  uniqueName,
  type Writing,
  type WrittenList,
} from 'ngx-refstore/internal';
import { type Following, followWrite } from '../lists/follow-write';
import { listQuery } from '../lists/list-query';
import { type Resolve, surveyList } from '../lists/survey-list';
import { UnionNode } from '../plain/union-node';
import { ValuesNode } from '../plain/values-node';
import type { CollectionOptions } from './collection';

/** A list that is stored by itself, under a key made of its arguments, and stands as that key where it appeared. */
export class CollectionNode implements SchemaNode, ListKeeper {
  readonly keeper: ListKeeper = this;

  readonly #inner: () => SchemaNode;
  readonly #sorted: Derivation | undefined;
  #table: string | undefined;
  #entities: readonly EntityNode[] | undefined;
  #idFields: readonly string[] | undefined;

  constructor(
    inner: () => SchemaNode,
    readonly options: CollectionOptions,
  ) {
    this.#inner = inner;
    const { compare } = options;
    // Sorted when it is read, so that no kind of write can put it out of order.
    this.#sorted = compare && {
      inner: { children: () => [], write: (value) => value, read: (...args) => this.#readItems(...args) },
      derive: (rows, args) => (Array.isArray(rows) ? [...rows].sort((a, b) => compare(a, b, ...args)) : rows),
    };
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

  get entities(): readonly EntityNode[] {
    return (this.#entities ??= outermostEntities(this.inner));
  }

  get isList(): boolean {
    return this.inner instanceof ListNode;
  }

  get refetch(): Refetch | undefined {
    return this.options.refetch;
  }

  children(): readonly SchemaNode[] {
    return [this.inner];
  }

  write(value: unknown, parent: unknown, field: string | null, writing: Writing): unknown {
    if (this.isList ? !Array.isArray(value) : typeof value !== 'object') {
      throw writing.wrongShape(this, value, this.isList ? 'a list' : 'an object');
    }
    if (writing.inlinesLists) return this.inner.write(value, parent, field, writing);
    const list = this.emptyList(writing, parent, field);
    writing.lists.push({ ...list, items: this.inner.write(value, parent, field, writing) as ListItems });
    return list.key;
  }

  read(value: unknown, reading: Reading, previous?: Previous): unknown {
    return this.#sorted ? reading.derive(this.#sorted, value) : this.#readItems(value, reading, previous);
  }

  locate(args: readonly unknown[], finder: Finder): string | undefined {
    const key = this.#keyOf(this.#paramsOf(args));
    return finder.hasList(this.table, key) ? key : undefined;
  }

  emptyList(writing: Writing, parent?: unknown, field?: string | null): WrittenList {
    const { owner, args, listScope } = writing;
    const { nestKey, argsKey, key } = this.options;
    let params: unknown;
    if (owner && nestKey) params = nestKey(parent, field as string);
    // With nothing to tell them apart, the lists of all owners would be one.
    else if (owner && !argsKey) params = [owner.entity.rules.table, owner.id, field];
    else params = this.#paramsOf(listScope?.args ?? args);

    const pageField = isRecord(params) ? listScope?.paginationField : undefined;
    const isVague = !owner && !argsKey && !listScope && args.some((arg, index) => index && arg !== undefined);
    writing.keepers.set(this.table, this);
    return {
      table: this.table,
      isAnonymous: key === undefined,
      isNested: !!owner,
      ...(owner && { owner: [owner.entity.rules.table, owner.id] }),
      key: this.#keyOf(params),
      params: pageField ? { ...(params as object), [pageField]: undefined } : params,
      items: [],
      signs: pageField && !owner ? { canGrow: true, page: Reflect.get(params as object, pageField) } : { isVague },
    };
  }

  survey(list: WrittenList, writing: Writing, stored: WrittenList | undefined): WrittenList {
    const params: Fields = Object(list.params);
    const { start, filters } = listQuery(params, list.signs, this.options, () => false);
    // A number that is no field may be a page's.
    const isNumbered = (name: string): boolean =>
      Number(params[name]) > 1 &&
      !this.entities.some(
        ({ rules }) => Object(writing.tables.get(rules.table)?.records[0].record)[name] !== undefined,
      );
    const isLater = start === 'later' || filters.some(isNumbered);
    return surveyList({ ...list, signs: { ...list.signs, isLater } }, writing, stored, this.resolve);
  }

  follow(write: ListWrite): ReturnType<ListKeeper['follow']> {
    const { entities, resolve } = this;
    const edits = write.edits.filter(({ keeper }) => keeper.table === this.table);
    // Collections that share a key may differ in their options. The writer's count.
    const { options } = (edits[0]?.keeper as CollectionNode | undefined) ?? this;
    const refetch = options.refetch ?? write.refetch;
    const item = this.inner.item();
    let loose: Set<string> | undefined;
    const following: Following = {
      options,
      entities,
      resolve,
      write,
      edits,
      changes: write.changes.filter(({ table }) => entities.some(({ rules }) => rules.table === table)),
      isMinimal: refetch === 'minimal',
      // Rows that only hold records, as in `[{ node: Task, cursor }]`, cannot be looked up.
      isAlwaysUnsure: refetch === 'always' || (refetch === 'unsure' && !item.entity),
      isSettled: !!options.nestKey && item.entity === item && this.isList,
      isLoose: (name) => (loose ??= this.#looseFilters(write)).has(name),
      isNamed: ({ key }) => {
        const own = this.#paramsOf(write.args);
        return !isRecord(own) && this.#keyOf(own) === key;
      },
    };
    return (list, timing) => followWrite(following, list, timing);
  }

  readonly resolve: Resolve = (reference) => {
    const item = this.inner.item();
    const isKind = item instanceof UnionNode && isRecord(reference);
    const entity = isKind ? item.nodeOfKind(reference['schema'])?.entity : item.entity;
    const id = isKind ? reference['id'] : reference;
    return entity && isId(id) ? { entity, id: id as Id } : undefined;
  };

  #readItems(value: unknown, reading: Reading, previous?: Previous): unknown {
    const items = typeof value === 'string' ? reading.items?.(this.table, value) : value;
    return this.inner.read(items, reading, previous);
  }

  #looseFilters(write: ListWrite): Set<string> {
    const lists = write.lists();
    // In `/users/:id/tasks`, the id is not the task's.
    this.#idFields ??= this.entities.flatMap((entity) => Object.keys(entity.withId({}, 'id')));
    const owners = this.#idFields.filter((field) => lists.some(({ params }) => isId(Object(params)[field])));
    const { paramRoles = {} } = this.options;
    const unmet = lists.flatMap(({ signs }) => signs.unmet ?? []);
    return new Set([...unmet, ...owners.filter((field) => paramRoles[field] !== 'filter')]);
  }

  #paramsOf(args: readonly unknown[]): unknown {
    return (this.options.argsKey ? this.options.argsKey(...args) : args[0]) ?? {};
  }

  /** As in a URL, `1` and `'1'` are the same, and `null` is as good as absent. */
  #keyOf(params: unknown): string {
    return stableJson(params, this.table, (value) =>
      value === null || value === undefined ? undefined : String(value),
    );
  }
}
