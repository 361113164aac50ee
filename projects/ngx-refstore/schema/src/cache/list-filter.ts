import { type EntityNode, type Fields, isRecord } from 'ngx-refstore/internal';
import type { CollectionOptions } from './collection';

const NON_FILTERS = ['order', 'orderBy', 'sort', 'sortBy', 'limit', 'pageSize'];

/** The arguments of a list that filter it. */
export function filtersOf(params: Fields, { nonFilterArgumentKeys: rule = NON_FILTERS }: CollectionOptions): string[] {
  const isExcepted = (name: string): boolean =>
    typeof rule === 'function' ? rule(name) : rule instanceof RegExp ? name.search(rule) >= 0 : rule.includes(name);
  const isGiven = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : (value ?? null) !== null);
  return Object.keys(params).filter((name) => isGiven(params[name]) && !isExcepted(name));
}

/**
 * Whether a record meets the filters, or `undefined` if one of them cannot be judged. Each is compared with the field
 * of its name in the first of the sources that has one.
 */
export function meetsFilters(
  params: Fields,
  filters: readonly string[],
  sources: readonly unknown[],
  entity: EntityNode | undefined,
): boolean | undefined {
  let meets = true;
  for (const name of filters) {
    const source = sources.filter(isRecord).find((each) => Object.hasOwn(each, name) && each[name] !== undefined);
    const wanted = textsOf(params[name], name, entity);
    const actual = source && textsOf(source[name], name, entity);
    if (!wanted || !actual) return undefined;
    meets &&= wanted.some((text) => actual.includes(text));
  }
  return meets;
}

/** A value, or each of an array, as text. `undefined` if it has no text, as a range such as `{ gte: 5 }` has none. */
function textsOf(value: unknown, field: string, entity: EntityNode | undefined): string[] | undefined {
  const nested = entity?.rules.fields.fields.find(({ name }) => name === field)?.node?.entity;
  const texts = (Array.isArray(value) ? value : [value]).map((item: unknown) => {
    if (item instanceof Date) return item.toJSON();
    const plain = isRecord(item) && nested ? (nested.rules.id(item, undefined, field, []) ?? item['id'] ?? item) : item;
    return Object(plain) === plain ? undefined : String(plain);
  });
  return texts.every((text) => typeof text === 'string') ? texts : undefined;
}
