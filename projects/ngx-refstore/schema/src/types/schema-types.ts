import type { Id, Untyped } from 'ngx-refstore/internal';

/** A schema object or an entity class. */
export interface NodeHolder {
  /** Not public API. */
  readonly ɵnode: object;
}

/** An object whose keys have schemas. A function picks or revives; a sample value, such as `''`, only gives a type. */
export interface ObjectDefinition {
  readonly [key: string]: Schema | ((value: Untyped) => unknown) | string | number | boolean | null | undefined;
}

/** A description of data: a schema object, an entity class, `[schema]` for a list, or `{ key: schema }`. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- Code written for normalizr passes a type argument.
export type Schema<_T = unknown> = NodeHolder | ObjectDefinition | readonly (Schema | ((value: never) => unknown))[];

/** The type of a schema's `result`: ids in place of records. */
export type Normalized<S> = View<S, 'normalized'>;

/** The type of the nested data that a schema describes. */
export type Denormalized<S> = View<S, 'denormalized'>;

/** The arguments with which the cache is asked for a schema's value. */
export type SchemaArgs<S> = S extends { ɵtypes: { args: infer Args extends unknown[] } } ? Args : unknown[];

/**
 * A schema object says its types by the shorthand that it behaves like, or outright in `ɵtypes`, or both:
 * `normalized`, `denormalized`, `flat` (its records, with ids in place of those nested in them), and the tables of its
 * `own` records and of those `nested` in them.
 */
export interface IsLike<S> {
  readonly ɵlike: S;
}

// `NodeHolder extends S` holds for a schema of which nothing is known, such as one typed `Schema`.
export type View<S, Side extends 'normalized' | 'denormalized' | 'flat'> = NodeHolder extends S
  ? unknown
  : KnownView<S, Side>;

type KnownView<S, Side extends 'normalized' | 'denormalized' | 'flat'> = S extends {
  ɵtypes: Record<Side, infer Outright>;
}
  ? WithFields<Outright>
  : S extends IsLike<infer Shorthand>
    ? View<Shorthand, Side>
    : S extends EntityClass
      ? ClassTypes<S>[Side]
      : S extends readonly (infer Item)[]
        ? View<Item, Side>[]
        : S extends (...args: never) => infer Result
          ? FunctionView<S, Result, Side>
          : S extends object
            ? { -readonly [Key in keyof S]: [S[Key]] extends [undefined] ? unknown : View<S[Key], Side> }
            : Widened<S>;

/** A function either picks a schema, or revives a value whose stored form is not known. */
type FunctionView<F, Result, Side extends 'normalized' | 'denormalized' | 'flat'> = [NonNullable<Result>] extends [
  NodeHolder | readonly NodeHolder[],
]
  ? View<NonNullable<Result>, Side>
  : Side extends 'denormalized'
    ? F extends DateConstructor
      ? Date
      : Result
    : unknown;

/** A plain definition without a type argument says only `object`. */
type WithFields<T> = [T, object, keyof T] extends [object, T, never] ? Record<string, unknown> : T;

type Widened<T> = T extends string ? string : T extends number ? number : T extends boolean ? boolean : T;

/** The tables that a schema writes, as a union of `[name, record]`. `Seen` ends the recursion of classes. */
export type Tables<S, Which extends 'own' | 'nested' = 'own' | 'nested', Seen = never> = NodeHolder extends S
  ? [string, Record<string, unknown>]
  : KnownTables<S, Which, Seen>;

type KnownTables<S, Which extends 'own' | 'nested', Seen> = S extends {
  ɵtypes: infer Types extends Record<'own' | 'nested', unknown>;
}
  ? Types[Which]
  : S extends IsLike<infer Shorthand>
    ? Tables<Shorthand, Which, Seen>
    : S extends EntityClass
      ? ClassTypes<S, Seen>[Which]
      : S extends readonly (infer Item)[]
        ? Tables<Item, Which, Seen>
        : S extends (...args: never) => unknown
          ? never
          : S extends object
            ? Tables<S[keyof S], Which, Seen>
            : never;

/** Tables by name, each as its records by id. */
export type EntityTables<T> = { [Table in T as NameOf<Table>]: Record<Id, RecordIn<Table>> };

/** Tables by name, each as an array. */
export type ReferenceTables<T> = { [Table in T as NameOf<Table>]: RecordIn<Table>[] };

type NameOf<Table> = Table extends [infer Name extends string, unknown] ? Name : never;
type RecordIn<Table> = Table extends [string, infer Stored] ? Stored : never;

export type EntityClass = NodeHolder & (abstract new (...args: never) => object);

interface ClassTypes<C extends EntityClass, Seen = never> {
  normalized: Id;
  denormalized: InstanceOf<C>;
  flat: StoredInstance<InstanceOf<C>, DefinitionOf<C>>;
  own: [C extends { key: infer Key } ? Key : string, this['flat']];
  nested: [C] extends [Seen] ? never : Tables<DefinitionOf<C>, 'own' | 'nested', Seen | C>;
}

type InstanceOf<C> = C extends abstract new (...args: never) => infer Instance ? Instance : never;
type DefinitionOf<C> = C extends { schema: infer Definition }
  ? string extends keyof Definition
    ? object
    : Definition
  : object;

// A getter without a setter is read-only, as is a `readonly` field, and only the field is stored.
type IsReadonly<T, Key extends keyof T> =
  (<U>() => U extends Pick<T, Key> ? 1 : 2) extends <U>() => U extends Readonly<Pick<T, Key>> ? 1 : 2 ? true : false;

type StoredInstance<Instance, Definition> = {
  [
    Key in keyof Instance as Instance[Key] extends (...args: never) => unknown ? never : Key
  ]: Key extends keyof Definition
    ? Normalized<Definition[Key]> | Extract<Instance[Key], null | undefined>
    : IsReadonly<Instance, Key> extends true
      ? Instance[Key] | undefined
      : Instance[Key];
};
