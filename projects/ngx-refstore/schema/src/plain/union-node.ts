import {
  type EntityNode,
  type Fields,
  type Finder,
  isRecord,
  nodeOf,
  type Previous,
  previousField,
  type Reading,
  type SchemaNode,
  type Writing,
  type Untyped,
} from 'ngx-refstore/internal';

/** Says which kind a value is: the field that holds the kind's name, or a function that gives it. */
export type SchemaAttribute = string | ((value: Untyped, parent: Untyped, key: string) => unknown);

/** One of several kinds. It is stored as `{ id, schema }`, and a kind that is not known passes through. */
export class UnionNode implements SchemaNode {
  readonly #kinds: () => object;
  readonly #attribute: SchemaAttribute;
  readonly #isItem: boolean;

  /** Only as the item of a list does it ask a function for the kind of a bare id. */
  constructor(kinds: () => object, attribute: SchemaAttribute, isItem: boolean) {
    this.#kinds = kinds;
    this.#attribute = attribute;
    this.#isItem = isItem;
  }

  get entity(): EntityNode | undefined {
    return this.children()[0]?.entity;
  }

  children(): readonly SchemaNode[] {
    return Object.keys(this.#kinds()).flatMap((name) => this.nodeOfKind(name) ?? []);
  }

  write(value: unknown, parent: unknown, key: string | null, writing: Writing): unknown {
    if (typeof value !== 'object' && !this.#isItem) return value;
    const schema = this.#kindOf(value, parent, key);
    const node = this.nodeOfKind(schema);
    return node ? { id: node.write(value, parent, key, writing), schema } : value;
  }

  read(value: unknown, reading: Reading, previous?: Previous): unknown {
    const node = isRecord(value) && this.nodeOfKind(value['schema']);
    if (!node) return value;
    return node.read(value['id'], reading, previous && { ...previous, input: previousField(previous, 'id').input });
  }

  locate(args: readonly unknown[], finder: Finder): unknown {
    const schema = isRecord(args[0]) ? this.#kindOf(args[0], undefined, null) : undefined;
    const id = this.nodeOfKind(schema)?.locate?.(args, finder);
    return id === undefined ? undefined : { id, schema };
  }

  #kindOf(value: unknown, parent: unknown, key: string | null): unknown {
    const attribute = this.#attribute;
    return typeof attribute === 'string' ? (value as Fields)[attribute] : attribute(value, parent, key as string);
  }

  nodeOfKind(kind: unknown): SchemaNode | undefined {
    const [kinds, name] = [this.#kinds() as Fields, String(kind)];
    return kind !== undefined && Object.hasOwn(kinds, name) ? nodeOf(kinds[name], `The kind "${name}"`) : undefined;
  }
}
