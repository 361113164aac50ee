import { ɵTableSnapshot as TableSnapshot } from 'ngx-refstore/data';
import { commonEnds, equalValues, type Fields, isPlainObject } from 'ngx-refstore/internal';
import { preview } from './preview';

const MAX_CHANGES = 25;
const MAX_DEPTH = 12;
const BUDGET = 500;

type Path = readonly (string | number)[];
type Change = readonly [path: string, from: unknown, to: unknown];

/** The first changes, by path. The extension's own diff sees only previews, and so misses those far down a list. */
export function changesBetween(before: unknown, after: unknown): Fields {
  const changes: Fields = {};
  let count = 0;
  for (const [path, from, to] of compare(before, after, [])) {
    if (++count > MAX_CHANGES) return { ...changes, '…': 'more' };
    changes[path] = { from: preview(from, BUDGET), to: preview(to, BUDGET) };
  }
  return changes;
}

function* compare(from: unknown, to: unknown, path: Path): Generator<Change> {
  if (Object.is(from, to)) return;
  if (path.length >= MAX_DEPTH) yield [path.join('.'), from, to];
  else if (to instanceof TableSnapshot)
    yield* compareTables(from instanceof TableSnapshot ? from : new TableSnapshot(), to, path);
  else if (Array.isArray(from) && Array.isArray(to)) yield* compareLists(from, to, path);
  else if (isPlainObject(from) && isPlainObject(to)) {
    yield* compareMembers(new Map(Object.entries(from)), new Map(Object.entries(to)), path);
  } else if (!equalValues(from, to)) yield [path.join('.'), from, to];
}

function* compareTables(from: TableSnapshot, to: TableSnapshot, path: Path): Generator<Change> {
  if (from.keys !== to.keys) return yield* compareMembers(from.toMap(), to.toMap(), path);
  for (const index of differing(from.values, to.values)) {
    yield* compare(from.values[index], to.values[index], [...path, to.keys[index]]);
  }
}

function* compareMembers(from: Map<string, unknown>, to: Map<string, unknown>, path: Path): Generator<Change> {
  for (const [key, value] of to) if (from.get(key) !== value) yield* compare(from.get(key), value, [...path, key]);
  for (const [key, value] of from) if (!to.has(key)) yield* compare(value, undefined, [...path, key]);
}

/** Lists of two lengths differ in one stretch: the items that left it, and those that came. */
function* compareLists(from: readonly unknown[], to: readonly unknown[], path: Path): Generator<Change> {
  if (from.length === to.length) {
    for (const index of differing(from, to)) yield* compare(from[index], to[index], [...path, index]);
    return;
  }
  const { head, tail } = commonEnds(from, to);
  yield [[...path, head].join('.'), from.slice(head, from.length - tail), to.slice(head, to.length - tail)];
}

function differing(from: readonly unknown[], to: readonly unknown[]): number[] {
  const indexes: number[] = [];
  for (let index = 0; index < to.length; index++) if (from[index] !== to[index]) indexes.push(index);
  return indexes;
}
