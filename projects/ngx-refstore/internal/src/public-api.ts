// What the other entry points share. Not public API: it changes without notice.
export { EntityNode, type EntityMeta, type EntityRules } from './engine/entity-node';
export { FieldSet, previousField } from './engine/field-set';
export type {
  ListDelta,
  ListEdit,
  ListKeeper,
  ListMember,
  ListOperation,
  ListOutcome,
  ListTiming,
  ListWrapping,
  ListScope,
  ListWrite,
  RecordChange,
  Refetch,
} from './engine/list-keeper';
export { ListNode } from './engine/list-node';
export { invalidSchema, lazyNode, nodeOf, ownNode } from './engine/node-of';
export { ObjectNode } from './engine/object-node';
export { outermostEntities, outermostNodes, outermostTables } from './engine/outermost-entities';
export { formatPath } from './engine/path';
export { Reading, type Derivation } from './engine/reading';
export { DELETED, reachableNodes, type Finder, type Previous, type SchemaNode } from './engine/schema-node';
export { Writing } from './engine/writing';
export {
  lengthOf,
  listId,
  recordId,
  referenceKey,
  type ListItems,
  type ListSigns,
  type WrittenList,
} from './engine/written-list';
export type { WrittenRecord } from './engine/written-table';
export { invalidArgument } from './values/invalid-argument';
export { RefstoreError, type RefstoreErrorCode } from './values/refstore-error';
export { ArrayView } from './table/array-view';
export { Latest } from './table/latest';
export { RecordTable, START, type Slot, type TableObserver } from './table/record-table';
export { Source, type Reader } from './table/source';
export { SourceMap } from './table/source-map';
export { afterTransaction, onRollback, transact, type CommitListener } from './table/transaction';
export { assertExactId } from './values/assert-exact-id';
export { commonEnds } from './values/common-ends';
export { describeValue } from './values/describe-value';
export { ensure, newMap } from './values/ensure';
export { equalRecords, equalValues, holdsFields, sameFields, sameMembers } from './values/equality';
export { assignFields, copyRecord, isPlainObject, isRecord, plainCopy, setField, type Fields } from './values/fields';
export { isId, type Id } from './values/id';
export { stableJson } from './values/stable-json';
export { kindOf } from './values/kind-of';
export { mergeFields } from './values/merge-fields';
export { parameterKind, type ParameterKind } from './values/parameter-kind';
export { partOf, withPart } from './values/state-part';
export { REDUCERS, REVIVERS, TEXT_OPTIONS } from './values/text-types';
export { uniqueName } from './values/unique-name';
export type { Untyped } from './values/untyped';
