import {
  describeValue,
  ensure,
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

declare const ngDevMode: unknown;

/** Says which kind a value is: the field that holds the kind's name, or a function that gives it. */
export type SchemaAttribute = string | ((value: Untyped, parent: Untyped, key: string) => unknown);

/** One of several kinds. It is stored as `{ id, schema }`, and a kind that is not known passes through. */
export class UnionNode implements SchemaNode {
  readonly #kinds: () => object;
  readonly #attribute: SchemaAttribute;
  readonly #isItem: boolean;
  /** The unknown kinds that each payload has been warned of. */
  #warned: WeakMap<Writing, Set<unknown>> | undefined;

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
    const schema = this.kindOf(value, parent, key);
    const node = this.nodeOfKind(schema);
    if (node) return { id: node.write(value, parent, key, writing), schema };
    // A bare id has no kind to tell, and a stored reference is none of the server's records.
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && isRecord(value) && !this.nodeOfKind(value['schema'])) {
      const warned = ensure((this.#warned ??= new WeakMap()), writing, () => new Set());
      if (!warned.has(schema)) {
        warned.add(schema);
        console.warn(
          `ngx-refstore: a value of the kind ${describeValue(schema)} is not normalized, because its Union has only: ` +
            `${Object.keys(this.#kinds()).join(', ')}. Add the kind, or check the Union's attribute.`,
        );
      }
    }
    return value;
  }

  read(value: unknown, reading: Reading, previous?: Previous): unknown {
    const node = isRecord(value) && this.nodeOfKind(value['schema']);
    if (!node) return value;
    return node.read(value['id'], reading, previous && { ...previous, input: previousField(previous, 'id').input });
  }

  locate(args: readonly unknown[], finder: Finder): unknown {
    const schema = isRecord(args[0]) ? this.kindOf(args[0]) : undefined;
    const id = this.nodeOfKind(schema)?.locate?.(args, finder);
    return id === undefined ? undefined : { id, schema };
  }

  kindOf(value: unknown, parent?: unknown, key: string | null = null): unknown {
    const attribute = this.#attribute;
    return typeof attribute === 'string' ? (value as Fields)[attribute] : attribute(value, parent, key as string);
  }

  nodeFor(value: unknown): SchemaNode | undefined {
    return this.nodeOfKind(this.kindOf(value));
  }

  nodeOfKind(kind: unknown): SchemaNode | undefined {
    const [kinds, name] = [this.#kinds() as Fields, String(kind)];
    return kind !== undefined && Object.hasOwn(kinds, name)
      ? nodeOf(kinds[name], `The kind "${name}"`, 'picks')
      : undefined;
  }
}
