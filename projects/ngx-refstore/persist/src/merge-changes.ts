import { equalValues, type Fields, type Id, isId, isPlainObject, isRecord, sameMembers } from 'ngx-refstore/internal';

/** Makes in `theirs` the changes that led from `base` to `mine`. Where both changed one thing, mine wins. */
export type Merge = (base: unknown, mine: unknown, theirs: unknown) => unknown;

interface Table {
  idOf(row: Fields, position: number): Id;
}

/** The parts of an `EntityStore`'s model that know ids. Importing its class would put it into every bundle. */
interface Tables {
  readonly list?: Table;
  readonly references?: { readonly entries: { get(name: string): unknown } };
}

/** Merges a state key by key, and each collection in it member by member. `initial` tells which objects are one. */
export function mergeFor(model: object, initial: unknown): Merge {
  if (!isPlainObject(initial)) return byShape(initial);
  const { list, references } = model as Tables;
  const tables = byKey((name) => {
    const table = references?.entries.get(name) as Partial<Table> | undefined;
    return typeof table?.idOf === 'function' ? orEmpty([], byRow(table as Table)) : whole;
  }, {});
  return byKey((key) => {
    if (list && key === 'entities') return orEmpty([], byRow(list));
    return references && key === 'references' ? orEmpty({}, tables) : byShape(initial[key]);
  });
}

/** What one side dropped whole, while the other changed it, counts as emptied: only those changes stay. */
function orEmpty(empty: object, merge: Merge): Merge {
  return (base, mine, theirs) => {
    if (mine && theirs) return merge(base, mine, theirs);
    if (equalValues(base, theirs) || !(mine || theirs)) return mine;
    return equalValues(base, mine) ? theirs : merge(base, mine ?? empty, theirs ?? empty);
  };
}

/**
 * Takes apart only what has keys to go by. Mixing two lists without ids could double their items, and mixing the fields
 * of two objects could give one that neither side meant; but an object that starts empty is a dictionary.
 */
function byShape(initial: unknown): Merge {
  const isDictionary = isPlainObject(initial) && !Object.keys(initial).length;
  return (base, mine, theirs) => {
    if (equalValues(base, theirs)) return mine;
    if (equalValues(base, mine)) return theirs;
    if (isDictionary) return byKey(() => whole)(base, mine, theirs);
    // A collection that was null or missing has started empty.
    const sides = [mine, theirs, ...(base === null || base === undefined ? [] : [base])];
    const idKey = ['id', '_id'].find((key) => sides.every((side) => isListBy(key, side)));
    if (idKey) return byRow({ idOf: (row) => row[idKey] as Id })(base, mine, theirs);

    const isKeyed = sides.every((side) => side instanceof Map) || sides.every((side) => side instanceof Set);
    if (!isKeyed || !sides.every((side) => [...side.keys()].every(isId))) return mine;
    const [my, their, was = new Map()] = sides.map((side) => new Map(side.entries()));
    const merged = mergeMembers(was, my, their, () => whole);
    return mine instanceof Set ? new Set(merged.keys()) : merged;
  };
}

function isListBy(idKey: string, value: unknown): boolean {
  if (!Array.isArray(value) || !value.every((row) => isPlainObject(row) && isId(row[idKey]))) return false;
  return new Set(value.map((row) => String(row[idKey]))).size === value.length;
}

function whole(base: unknown, mine: unknown, theirs: unknown): unknown {
  return equalValues(base, mine) ? theirs : mine;
}

/** Two objects that took the place of something else are unrelated, unless `blank` says what both started from. */
function byKey(mergeOf: (key: string) => Merge, blank?: Fields): Merge {
  return (base, mine, theirs) => {
    if (base === theirs) return mine;
    const sides = [base ?? blank, mine, theirs];
    if (!sides.every(isPlainObject)) return whole(base, mine, theirs);
    const [was, my, their] = sides.map((fields) => new Map(Object.entries(fields)));
    return Object.fromEntries(mergeMembers(was, my, their, mergeOf));
  };
}

function byRow(table: Table): Merge {
  const byField = byKey(() => whole, {});
  const mergeRow: Merge = (base, mine, theirs) => (equalValues(base, mine) ? theirs : byField(base, mine, theirs));
  return (base, mine, theirs) => {
    if (base === theirs) return mine;
    const sides = [base ?? [], mine, theirs];
    if (base === mine || !sides.every(isRows)) return whole(base, mine, theirs);
    const [was, my, their] = sides.map(
      (rows: Fields[]) => new Map(rows.map((row, position) => [String(table.idOf(row, position)), row])),
    );
    const merged = mergeMembers(was, my, their, () => mergeRow);
    const isReordered = !sameMembers(keysIn(was, my), keysIn(my, was));
    const [leading, other] = isReordered ? [my, their] : [their, my];
    return interleave(keysIn(leading, merged), keysIn(other, merged)).map((id) => merged.get(id));
  };
}

function isRows(value: unknown): value is Fields[] {
  return Array.isArray(value) && value.every(isRecord);
}

type Members = ReadonlyMap<string, unknown>;

function mergeMembers(base: Members, mine: Members, theirs: Members, mergeOf: (key: string) => Merge): Members {
  const merged = new Map<string, unknown>();
  // What one side removed stays if the other has changed it.
  function keepIfChanged(key: string, value: unknown): void {
    if (!base.has(key)) merged.set(key, value);
    else if (!equalValues(base.get(key), value)) merged.set(key, mergeOf(key)(base.get(key), value, undefined));
  }
  for (const [key, value] of theirs) {
    if (mine.has(key)) merged.set(key, mergeOf(key)(base.get(key), mine.get(key), value));
    else keepIfChanged(key, value);
  }
  for (const [key, value] of mine) if (!theirs.has(key)) keepIfChanged(key, value);
  return merged;
}

function keysIn(members: Members, others: Members): string[] {
  return [...members.keys()].filter((key) => others.has(key));
}

/** The leading order, with each id that only the other list has before the one that follows it there. */
function interleave(leading: readonly string[], other: readonly string[]): string[] {
  const before = new Map<string, string[]>(leading.map((id) => [id, []]));
  let waiting: string[] = [];
  for (const id of other) {
    if (before.has(id)) {
      before.set(id, waiting);
      waiting = [];
    } else waiting.push(id);
  }
  return [...before].flatMap(([id, ids]) => [...ids, id]).concat(waiting);
}
