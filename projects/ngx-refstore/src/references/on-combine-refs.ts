import type { Id } from 'ngx-refstore/internal';

/** An entity with its `refs` filled in. Its members stay as declared: write `assignee?: User` if one can be missing. */
export type WithRefs<TEntity> = TEntity & {
  refs: 'refs' extends keyof TEntity ? NonNullable<TEntity['refs']> : Record<string, unknown>;
};

/** The references by id: `referencesIdMap.users[id]`. A missing record reads `undefined`, a missing table as empty. */
export type ReferencesIdDictionary<TReferences> = {
  readonly [Name in keyof TReferences]-?: Readonly<Record<Id, RecordOf<TReferences[Name]>>>;
};

export type RecordOf<Entry> = Entry extends readonly (infer Item)[] ? Item : NonNullable<Entry>;

/** Implemented by an `EntityStore` that joins in a method. */
export interface OnCombineRefs<TEntity, TReferences> {
  /**
   * Fills the fresh `refs` of a copy of the entity. It runs again only when the entity changes, or a reference or a
   * Signal that it read.
   */
  onCombineRefs(
    entity: WithRefs<TEntity>,
    referencesIdMap: ReferencesIdDictionary<TReferences>,
    references: TReferences,
  ): void;
}
