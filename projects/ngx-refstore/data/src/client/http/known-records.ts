import type { ɵRunContext as RunContext } from 'ngx-refstore/endpoint';
import { isRecord } from 'ngx-refstore/internal';
import type { Records } from '../../records/records';

/** What a resource needs to know of the confirmed records, to tell what an answer means. */
export function knownRecords({ tables, layers }: Records): NonNullable<RunContext['known']> {
  return {
    get: ({ rules }, id) => [layers.draft().get(tables.entity(rules.table), String(id))].find(isRecord),
    someId(entity) {
      const [table, confirmed] = [tables.entity(entity.rules.table), layers.draft()];
      const record = confirmed.get(table, table.ids.find((id) => isRecord(confirmed.get(table, String(id)))) as string);
      return isRecord(record) ? record[Object.keys(entity.withId({}, 'id'))[0]] : undefined;
    },
  };
}
