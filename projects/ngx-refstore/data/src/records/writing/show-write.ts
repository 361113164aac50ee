import {
  DELETED,
  type EntityNode,
  outermostEntities,
  type RecordTable,
  type WrittenRecord,
} from 'ngx-refstore/internal';
import type { Layers } from '../layers/layers';
import type { Draft } from '../tables/draft';
import type { WriteMeta } from '../tables/field-ages';
import type { Tables } from '../tables/tables';
import { groupsOf, ShapeWriting } from './answer-shape';
import type { Write } from './apply-write';

/** Makes the draft of a write the confirmed data. */
export function showWrite(tables: Tables, layers: Layers, draft: Draft, write: Write, meta: WriteMeta): void {
  const { writing } = write;
  for (const entity of outermostEntities(write.node)) tables.entity(entity.rules.table).isWritten = true;
  const hasShape = writing instanceof ShapeWriting;
  for (const groups of hasShape ? groupsOf(writing.shape) : []) {
    for (const { table, fields } of groups) {
      tables.entity(table).addFields(fields);
      tables.entity(table).isUneven ||= groups.some(
        (other) => other.table === table && other.fields.length !== fields.length,
      );
    }
  }
  const named = (visit: (table: RecordTable<unknown>, key: string) => void): void => {
    const subjects = writing.listEdits.flatMap((edit) => [...edit.subjects.values()]);
    for (const { table, id } of subjects) visit(tables.entity(table), String(id));
    for (const [name, { records }] of writing.tables)
      for (const { id } of records) visit(tables.entity(name), String(id));
  };
  layers.commit(draft, {
    order: write.order,
    named: write.kind === 'read' ? undefined : named,
  });
  writing.tables.forEach(({ records }, name) => {
    const table = tables.entity(name);
    table.isWritten = true;
    let entity: EntityNode | undefined;
    for (const written of records) {
      if (written.entity !== entity) table.entities.add((entity = written.entity));
      table.vouch(written, meta);
      if (!hasShape) table.addFields(broughtFields(written));
    }
  });
}

function broughtFields({ record, isAssumed }: WrittenRecord): string[] {
  return record && record !== DELETED && !isAssumed ? Object.keys(record) : [];
}
