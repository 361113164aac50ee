import {
  type EntityNode,
  type Fields,
  type Id,
  isPlainObject,
  isRecord,
  lengthOf,
  type ListSigns,
  parameterKind,
  type Writing,
  type WrittenList,
} from 'ngx-refstore/internal';
import { matchFilter } from './list-filter';

const PAGING_FIELD = /next|prev|page|link|more|cursor|limit|offset|size/i;

/** Finds the record behind one of a list's references. */
export type Resolve = (reference: unknown) => { readonly entity: EntityNode; readonly id: Id } | undefined;

/** Notes what an answer shows of its list. What an earlier answer has shown of the server's habits still holds. */
export function surveyList(
  list: WrittenList,
  writing: Writing,
  stored: WrittenList | undefined,
  resolve: Resolve,
): WrittenList {
  const known = stored?.signs ?? {};
  const rows = Array.isArray(list.items) ? list.items : Object.values(list.items);
  const recordOf = (reference: unknown): [Fields, EntityNode] | undefined => {
    const found = resolve(reference);
    const record = found && writing.tables.get(found.entity.rules.table)?.get(found.id)?.record;
    return typeof record === 'object' && found ? [record, found.entity] : undefined;
  };

  const isUnmet = (name: string, filter: unknown): boolean =>
    rows.some((reference) => {
      const [record, entity] = recordOf(reference) ?? [];
      const match = matchFilter(name, filter, [record], entity);
      return match === 'no' || match === 'unlikely';
    });
  const params = isRecord(list.params) ? Object.entries(list.params) : [];
  const unmet = params.flatMap(([name, filter]) => {
    const isSet = Array.isArray(filter) ? filter.length : (filter ?? null) !== null;
    return known.unmet?.includes(name) || (isSet && isUnmet(name, filter)) ? name : [];
  });
  const [first, last] = [rows[0], rows.at(-1)].map((reference) => recordOf(reference)?.[0]);
  const fields = first && last ? Object.keys(first).filter((field) => field in last) : known.fields;

  const total = list.isNested ? undefined : writing.total;
  const around = list.isNested ? {} : envelopeSigns(list, writing);
  const signs: ListSigns = {
    ...list.signs,
    unmet: unmet.length ? unmet : undefined,
    fields,
    size: around.size,
    isWrapped: around.isWrapped || known.isWrapped,
    isLimited: around.isLimited || (total ?? 0) > rows.length || known.isLimited,
    isComplete: total === lengthOf(list.items),
    longest: Math.max(known.longest ?? 0, list.signs.isGrown ? 0 : rows.length),
  };
  // Small, since there is one for each list, in a server-rendered page too.
  const given = Object.fromEntries(Object.entries(signs).filter(([, value]) => value));
  const owner = list.owner ?? stored?.owner;
  return { ...list, ...(owner && { owner }), ...(total !== undefined && { total }), signs: given };
}

function envelopeSigns({ key }: WrittenList, { result, wrapping = {} }: Writing): ListSigns {
  const [shown, hidden] = [leavesOf(result), leavesOf(wrapping.raw)];
  const others = [...shown.filter(([, value]) => value !== key), ...(hidden.length > 1 ? hidden : [])];
  const size = others.find(([name, value]) => parameterKind(name, value) === 'size')?.[1];
  return {
    size: Number(size),
    isWrapped: shown.length > 1 || hidden.length > 1 || wrapping.isPaged,
    isLimited: wrapping.isPaged || others.some(([name]) => PAGING_FIELD.test(name)),
  };
}

function leavesOf(envelope: unknown, depth = 0): [name: string, value: unknown][] {
  if (!isPlainObject(envelope)) return [];
  return Object.entries(envelope).flatMap(([name, value]) =>
    isPlainObject(value) && depth < 3 ? leavesOf(value, depth + 1) : [[name, value]],
  );
}
