import { type Id, lazyNode, type ListOperation, type Untyped } from 'ngx-refstore/internal';
import { adding, append, assigning, type Merge, moving, prepend, removing } from '../lists/list-operations';
import { checkListOptions, type ListOptions } from '../lists/list-options';
import type { Denormalized, IsLike, NodeHolder, Normalized, Schema } from '../types/schema-types';
import { CollectionNode } from './collection-node';
import { EditNode } from './edit-node';

/** Given a mutation's arguments, says of a list's own arguments whether the mutation concerns that list. */
export type CollectionFilter = (...args: Untyped[]) => (listArguments: Untyped) => boolean;

/** The options of `schema.Collection`. */
export interface CollectionOptions<Item = Untyped> extends ListOptions<Item> {
  /** Collections with the same key share their lists. Without one, its lists are its own. */
  key?: string;
  /** Which list a request stands for. Default: its first argument. */
  argsKey?: (...args: Untyped[]) => unknown;
  /** Which list it is, inside an entity. */
  nestKey?: (parent: Untyped, key: string) => unknown;
  /** Replaces the rule by which a list is held to have a record. */
  createCollectionFilter?: CollectionFilter;
}

/** The schema of one item of a Collection's definition. */
type ItemSchema<S> =
  S extends IsLike<infer Like> ? ItemSchema<Like> : S extends readonly (infer Item)[] ? Item : S[keyof S];

/** A schema for a mutation: it writes the response as `S` would, and changes the Collection's lists. */
export interface CollectionEdit<S> extends NodeHolder, IsLike<S> {}

/** A list that mutations can change. The cache keeps one for each set of arguments. */
export class Collection<S extends readonly Schema[] | (NodeHolder & IsLike<unknown>)> {
  /** Not public API. */
  readonly ɵnode: object;
  /** Not public API. */
  declare readonly ɵlike: S;
  /** Not public API. */
  declare readonly ɵtypes: { normalized: string };

  /** Adds the record, or each of an array, at the end of the lists whose filters it meets. */
  readonly push: CollectionEdit<ItemSchema<S>>;
  /** The same, at the start. */
  readonly unshift: CollectionEdit<ItemSchema<S>>;
  /** For a Collection of `Values`: puts the response's entries into the lists whose filters they meet. */
  readonly assign: CollectionEdit<S>;
  /** Takes the record out of the lists whose filters it meets. */
  readonly remove: CollectionEdit<ItemSchema<S>>;
  /** For the lists that filter on a field that changed: the record leaves those it no longer meets, and joins the others. */
  readonly move: CollectionEdit<ItemSchema<S>>;

  readonly #node: CollectionNode;

  /** @param schema - `[schema]`, a `schema.Array` or a `schema.Values`. */
  constructor(
    readonly schema: S,
    options: CollectionOptions<NoInfer<Denormalized<ItemSchema<S>>>> = {},
  ) {
    checkListOptions(options);
    this.ɵnode = this.#node = new CollectionNode(
      lazyNode(() => schema, 'The schema of a Collection'),
      options,
    );
    this.push = this.#edit(adding(append));
    this.unshift = this.#edit(adding(prepend));
    this.assign = this.#edit(assigning);
    this.remove = this.#edit(removing);
    this.move = this.#edit(moving);
  }

  /** Makes an adder. `merge` gets a list's references and those of the records that it lacks, and gives the new list. */
  addWith(
    merge: (existing: readonly Reference<S>[], added: readonly Reference<S>[]) => readonly Reference<S>[],
    filter?: CollectionFilter,
  ): CollectionEdit<ItemSchema<S>> {
    return this.#edit(adding(merge as Merge), filter);
  }

  #edit<Like>(operation: ListOperation, filter?: CollectionFilter): CollectionEdit<Like> {
    const holder: NodeHolder = { ɵnode: new EditNode(this.#node, operation, filter) };
    // The other member only carries a type.
    return holder as CollectionEdit<Like>;
  }
}

type Reference<S> = unknown extends Normalized<ItemSchema<S>> ? Id : Normalized<ItemSchema<S>>;
