import type { RecordOf, WithRefs } from './on-combine-refs';
import type { ReferenceSource } from './reference-source';

/** What a merge does with a reference table that the store does not have yet. */
export enum MergeReferencesStrategy {
  /** Adds the table. */
  Append = 'append',
  /** Skips the table. */
  Ignore = 'ignore',
  /** Throws `UNKNOWN_TABLE`. */
  ThrowError = 'throw-error',
}

/** The names of the references that are arrays. */
export type TableName<TReferences> = {
  [Name in keyof TReferences & string]: NonNullable<TReferences[Name]> extends readonly unknown[] ? Name : never;
}[keyof TReferences & string];

/** An entity class of the cache adds its own defaults, getters and methods to what a server sends. */
type Incoming<TRecord> = TRecord extends { pk(...args: never): unknown } ? Partial<TRecord> : TRecord;

// In both unions, `Partial` lets a generic store pass its `TReferences`, for which the mapped type stays unresolved.

/** References that replace the store's. A table takes an array or one record, with all their fields. */
export type ReferencesInput<TReferences> =
  | Partial<TReferences>
  | {
      readonly [Name in keyof TReferences]?: Name extends TableName<TReferences>
        ? readonly Incoming<RecordOf<TReferences[Name]>>[] | Incoming<RecordOf<TReferences[Name]>>
        : TReferences[Name];
    };

/** References to merge. A table takes an array or one record, each with its id and the fields to change. */
export type ReferencesPatch<TReferences> =
  | Partial<TReferences>
  | {
      readonly [Name in keyof TReferences]?: Name extends TableName<TReferences>
        ? readonly Partial<RecordOf<TReferences[Name]>>[] | Partial<RecordOf<TReferences[Name]>>
        : Partial<TReferences[Name]>;
    };

/**
 * For each member of `refs`: the table, if the entity's field of that name holds the id, or else table and field. With
 * `inverse`, the field is one of that table's, and holds the entity's id.
 */
export type Relations<TEntity, TReferences> = {
  readonly [Ref in keyof WithRefs<TEntity>['refs']]?:
    | ([Ref & keyof TEntity] extends [never] ? never : TableName<TReferences>)
    | { readonly table: TableName<TReferences>; readonly key: keyof TEntity & string }
    | {
        [Name in TableName<TReferences>]: {
          readonly table: Name;
          readonly inverse: keyof RecordOf<TReferences[Name]> & string;
        };
      }[TableName<TReferences>];
};

/** The options of an `EntityStore` that concern its references. */
export interface ReferencesOptions<TEntity, TReferences> {
  /** The id field of each reference table, such as `{ users: 'uid' }`. Default: `_id`. */
  referencesIdKeys?: { readonly [Name in TableName<TReferences>]?: keyof RecordOf<TReferences[Name]> & string };
  /**
   * Joins without a method: `{ assignee: 'users', owner: { table: 'users', key: 'owner_id' } }`. An array of ids gives
   * an array of the records that exist. `{ table: 'tasks', inverse: 'assignee' }` gives the tasks whose `assignee` names
   * this entity. Runs before `onCombineRefs`.
   */
  relations?: Relations<TEntity, TReferences>;
  /** What a merge does with a table that the store does not have yet. Default: `Append`. */
  mergeReferencesStrategy?: MergeReferencesStrategy;
  /**
   * The tables that live elsewhere: `{ users: inject(UsersStore) }`, or `injectEntitySource(User)` for the cache. Joins
   * read from there, and incoming records are merged into there. A function is called on first use, in an injection
   * context, so that two stores can refer to each other.
   */
  referenceSources?: {
    readonly [Name in TableName<TReferences>]?:
      ReferenceSource<RecordOf<TReferences[Name]>> | (() => ReferenceSource<RecordOf<TReferences[Name]>>);
  };
}

/** The same options as the implementation sees them, without the user's types. */
export interface UntypedReferencesOptions {
  referencesIdKeys?: object;
  relations?: object;
  mergeReferencesStrategy?: MergeReferencesStrategy;
}
