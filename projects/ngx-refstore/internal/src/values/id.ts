/** A record's id. `1` and `'1'` name the same record. */
export type Id = string | number;

export function isId(value: unknown): value is Id {
  return typeof value === 'string' || Number.isFinite(value);
}
