import type { RecordTable } from 'ngx-refstore/internal';

export function deleteKey(table: RecordTable<unknown> | undefined, key: string): void {
  const slot = table?.slotOf(key);
  if (slot) table?.delete(slot);
}
