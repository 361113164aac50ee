import { ensure, RecordTable } from 'ngx-refstore/internal';

const tables = /* @__PURE__ */ new WeakMap<object, RecordTable<object>>();

/** The rows of a store that an unconfirmed layer lies on. It outlasts the layers, so a Signal can wait for the first. */
export function pendingRowsOf(core: object): RecordTable<object> {
  return ensure(tables, core, () => new RecordTable());
}
