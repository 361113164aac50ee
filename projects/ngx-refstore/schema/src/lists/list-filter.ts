import { type EntityNode, type Fields, isRecord } from 'ngx-refstore/internal';

/**
 * Whether a record meets a filter. `likely` and `unlikely` are what an equality says, where the server may mean
 * something else: good enough to edit the list by, but not to leave it at that.
 */
export type Match = 'no' | 'unlikely' | 'unknown' | 'likely' | 'yes';

const WORST_FIRST: readonly Match[] = ['no', 'unlikely', 'unknown', 'likely', 'yes'];
// Values that servers give a meaning of their own.
const KEYWORD = /^(all|any|\*|me|mine|none|null|)$|[,|*%]|^(eq|neq?|[gl]te?|in|is|not|i?like)[.:]/i;

export function allOf(matches: readonly Match[]): Match {
  return WORST_FIRST.find((match) => matches.includes(match)) ?? 'yes';
}

/** Compares a filter, as text, with the field of its name in the first of the sources that has one. */
export function matchFilter(
  name: string,
  filter: unknown,
  sources: readonly unknown[],
  entity: EntityNode | undefined,
): Match {
  const source = sources.find((each) => isRecord(each) && Object.hasOwn(each, name) && each[name] !== undefined);
  const wanted = textsOf(filter, name, entity);
  const actual = source ? textsOf((source as Fields)[name], name, entity) : undefined;
  if (!wanted || !actual) return 'unknown';
  if (wanted.some((text) => actual.includes(text))) return 'yes';
  const isNear = (text: string): boolean => KEYWORD.test(text) || actual.some((own) => resembles(own, text));
  return wanted.some(isNear) ? 'unlikely' : 'no';
}

/** An empty list cannot show that `title=te` is a search, or that `done=1` means `true`. */
function resembles(actual: string, wanted: string): boolean {
  if (actual === 'null') return false;
  const typeOf = (text: string): number => (/^(true|false)$/.test(text) ? 0 : /^-?[\d.]+$/.test(text) ? 1 : 2);
  if (typeOf(actual) !== typeOf(wanted)) return true;
  return typeOf(actual) === 1 ? Number(actual) === Number(wanted) : actual.toLowerCase().includes(wanted.toLowerCase());
}

/** A value, or each of an array, as text. `undefined` if it has no text, as a range such as `{ gte: 5 }` has none. */
export function textsOf(value: unknown, field: string, entity: EntityNode | undefined): string[] | undefined {
  if (Object(value) !== value) return [String(value)];
  const nested = entity?.rules.fields.fields.find(({ name }) => name === field)?.node?.entity;
  const texts = (Array.isArray(value) ? value : [value]).map((item: unknown) => {
    if (item instanceof Date) return item.toJSON();
    const plain = isRecord(item) && nested ? (nested.rules.id(item, undefined, field, []) ?? item['id'] ?? item) : item;
    return Object(plain) === plain ? undefined : String(plain);
  });
  return texts.every((text) => typeof text === 'string') ? texts : undefined;
}
