import { DELETED, outermostNodes, type SchemaNode, type Writing, type WrittenList } from 'ngx-refstore/internal';

/**
 * Adds an empty list for each Collection that a response has left `null` or out, so that a record which would join it
 * is noticed. In a record, a field that is left out may just not be this endpoint's: it counts only in the one record
 * that was asked for, or if another record of the response has it.
 */
export function addAbsentLists(node: SchemaNode, writing: Writing): void {
  const absent = (list: WrittenList): WrittenList => ({ ...list, signs: { ...list.signs, isAbsent: true } });
  for (const { keeper } of outermostNodes(node)) {
    const isThere = writing.lists.some(({ table, isNested }) => table === keeper?.table && !isNested);
    if (keeper && !isThere) writing.lists.push(absent(keeper.emptyList(writing)));
  }

  for (const { records } of writing.tables.values()) {
    const { entity } = records[0];
    for (const { name, node: { keeper } = {} } of entity.rules.fields.fields) {
      if (!keeper) continue;
      const isGiven = (node === entity && records.length === 1) || records.some(({ record }) => Object(record)[name]);
      for (const written of records) {
        const { record } = written;
        if (!record || record === DELETED || record[name] || (record[name] === undefined && !isGiven)) continue;
        writing.owner = written;
        const list = keeper.emptyList(writing, record, name);
        // A request may have brought a real list under the same key.
        writing.lists.push(absent({ ...list, key: `${list.key} absent` }));
        writing.owner = undefined;
      }
    }
  }
}
