import type { Id } from 'ngx-refstore/internal';
import type { Denormalized, EntityClass, NodeHolder, Normalized, Schema, Tables } from '../types/schema-types';
import type { PropValues } from './prop-schemas';

/** What `.prop` takes. */
export type PropSchema<Name> = OneSchema<Name> | PropValues<'array' | 'object', OneSchema<Name>>;
type OneSchema<Name> = Schema | (Name & string);

/** `unknown` if the schema fits a field of this type, and otherwise a type whose name is the error message. */
export type Fitting<Field, S, Own> = Fits<NonNullable<Field>, S, Own> extends true ? unknown : SchemaDoesNotFit<Field>;

interface SchemaDoesNotFit<Field> {
  theSchemaMustDescribe: Field;
}

type Fits<Field, S, Own> =
  S extends PropValues<'array', infer Item>
    ? [Field] extends [readonly (infer Each)[]]
      ? FitsOne<Each, Item, Own>
      : false
    : S extends PropValues<'object', infer Item>
      ? [Field] extends [readonly unknown[]]
        ? false
        : FitsOne<Field[keyof Field], Item, Own>
      : FitsOne<IsList<S> extends true ? Field : ItemOrSelf<Field>, S, Own>;

/** A bare id may stand in for a record, but the field must be able to hold the record. */
type FitsOne<Value, S, Own> = [Exclude<Value, Id | null | undefined>] extends [never]
  ? false
  : [Exclude<Value, Id | null | undefined>] extends [InputOf<S, Own>]
    ? HasFieldsOf<Exclude<ItemOrSelf<Value>, Id | null | undefined>, ItemOrSelf<S>>
    : false;

/** Reading gives an instance, so a class must declare each field that the type promises. */
type HasFieldsOf<Value, S> = S extends EntityClass
  ? Record<keyof Denormalized<S>, never> extends Value
    ? true
    : false
  : true;

type InputOf<S, Own> = S extends string
  ? Own
  : S extends { ɵinput: infer Input }
    ? Input
    : S extends EntityClass
      ? { [Key in keyof Denormalized<S>]?: unknown }
      : S extends readonly (infer Item)[]
        ? readonly (InputOf<Item, Own> | Id | null | undefined)[]
        : IsList<S> extends true
          ? readonly unknown[]
          : S extends NodeHolder | ((...args: never) => unknown)
            ? object
            : { [Key in keyof S]?: S[Key] extends object ? InputOf<S[Key], Own> | Id | null : unknown };

type IsList<S> = S extends string ? false : Denormalized<S> extends readonly unknown[] ? true : false;
type ItemOrSelf<T> = T extends readonly (infer Item)[] ? Item : T;

/** A record as it is stored: ids in place of the records in its props. */
export type StoredRecord<T, Props, OwnId> = {
  [Key in keyof T]: Key extends keyof Props ? StoredProp<T[Key], Props[Key], OwnId> : T[Key];
};

type StoredProp<Field, S, OwnId> = Field extends null | undefined
  ? Field
  : S extends PropValues<'object', infer Item>
    ? { [Key in keyof Field]: Reference<Item, OwnId> }
    : Field extends readonly (infer Each)[]
      ? IsList<S> extends true
        ? Normalized<S>
        : (Reference<Unwrapped<S>, OwnId> | Extract<Each, null | undefined>)[]
      : Reference<S, OwnId>;

type Reference<S, OwnId> = S extends string ? OwnId : Normalized<S>;
type Unwrapped<S> = S extends PropValues<'array' | 'object', infer Item> ? Item : S;

/** The tables that the props write. `Own` is that of the entity itself. */
export type PropTables<Props, Own> = TablesOf<Unwrapped<Props[keyof Props]>, Own>;
type TablesOf<S, Own> = S extends string ? Own : Tables<S>;
