// What the other entry points share. Not public API: it changes without notice.
export { RefstoreError, type RefstoreErrorCode } from './refstore-error';
export { ArrayView } from './table/array-view';
export { Latest } from './table/latest';
export { RecordTable, START, type Slot, type TableObserver } from './table/record-table';
export { Source, type Reader } from './table/source';
export { SourceMap } from './table/source-map';
export { afterTransaction, onRollback, transact, type CommitListener } from './table/transaction';
export { describeValue } from './values/describe-value';
export { equalRecords, equalValues, sameFields, sameMembers } from './values/equality';
export { copyRecord, isPlainObject, isRecord, type Fields } from './values/fields';
export { isId, type Id } from './values/id';
export { mergeFields } from './values/merge-fields';
