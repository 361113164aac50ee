import {
  DELETED,
  ensure,
  type EntityNode,
  type Fields,
  type Id,
  Writing,
  type WrittenRecord,
} from 'ngx-refstore/internal';

/** The records that came with the same fields. */
interface Group {
  readonly table: string;
  readonly fields: readonly string[];
  readonly ids: Id[];
}

/** Which fields an answer had for each record at one place in it, and below. The items of an array share a place. */
export interface AnswerShape {
  readonly groups: Map<string, Group>;
  readonly below: Map<string, AnswerShape>;
  /** The group that was used last. */
  usual?: Group;
}

function emptyShape(): AnswerShape {
  return { groups: new Map(), below: new Map() };
}

/** A walk over a response that also notes its shape. */
export class ShapeWriting extends Writing {
  readonly shape = emptyShape();

  #place = this.shape;
  readonly #above: AnswerShape[] = [];

  override enter(key: string | number): void {
    super.enter(key);
    const place = this.#place;
    this.#above.push(place);
    if (typeof key === 'string') this.#place = place.below.get(key) ?? ensure(place.below, key, emptyShape);
  }

  override leave(): void {
    super.leave();
    this.#place = this.#above.pop() as AnswerShape;
  }

  override open(entity: EntityNode, id: Id, input: Fields): boolean {
    const isNews = super.open(entity, id, input);
    if (!isNews && entity.isVerbatim) this.#note(entity, id, input);
    return isNews;
  }

  override close(entity: EntityNode, record: Fields, outer: WrittenRecord | undefined): void {
    this.#note(entity, (this.owner as WrittenRecord).id, record);
    super.close(entity, record, outer);
  }

  override defer(outer: WrittenRecord | undefined, rest: () => void): void {
    const place = this.#place;
    super.defer(outer, () => {
      this.#place = place;
      rest();
      this.#place = this.shape;
    });
  }

  #note({ rules: { table } }: EntityNode, id: Id, record: Fields): void {
    const place = this.#place;
    if (place.usual?.table !== table || !hasJust(record, place.usual.fields)) {
      const fields = Object.keys(record);
      place.usual = ensure(place.groups, JSON.stringify([table, fields]), () => ({ table, fields, ids: [] }));
    }
    place.usual.ids.push(id);
  }
}

function hasJust(record: Fields, fields: readonly string[]): boolean {
  let count = 0;
  for (const field in record) if (field !== fields[count++]) return false;
  return count === fields.length;
}

/** The groups of each place. */
export function groupsOf(shape: AnswerShape): Group[][] {
  const places = [shape];
  for (const { below } of places) for (const place of below.values()) places.push(place);
  return places.map(({ groups }) => [...groups.values()]);
}

/** Many servers leave out what is empty. So a field is gone if the last answer had it at the same place, and this has not. */
export function markOmitted(writing: ShapeWriting, lastShape: AnswerShape): void {
  const pairs = [[lastShape, writing.shape]];
  for (const [last, now] of pairs) {
    for (const [key, place] of now.below) {
      const before = last.below.get(key);
      if (before) pairs.push([before, place]);
    }
    const had = [...new Set([...last.groups.values()].flatMap(({ fields }) => fields))];
    const poorer = [...now.groups.values()].filter(({ fields }) => had.some((field) => !fields.includes(field)));
    if (!poorer.length) continue;

    const isHere = new Set(poorer.flatMap(({ table, ids }) => ids.map((id) => writing.tables.get(table)?.get(id))));
    for (const { table, fields, ids } of last.groups.values()) {
      for (const id of ids) {
        const written = writing.tables.get(table)?.get(id);
        const record = written?.record;
        if (!written || !record || record === DELETED || !isHere.has(written)) continue;
        const gone = fields.filter((field) => !Object.hasOwn(record, field) && !written.omitted?.includes(field));
        if (gone.length) written.omitted = [...(written.omitted ?? []), ...gone];
      }
    }
  }
}

/** The other way round: an answer that a later one to the same request has overtaken adds no field which that left out. */
export function dropOmitted(writing: Writing, later: readonly AnswerShape[]): void {
  const kept = new Map<WrittenRecord | undefined, string[]>();
  for (const { table, fields, ids } of later.flatMap(groupsOf).flat()) {
    for (const id of ids) ensure(kept, writing.tables.get(table)?.get(id), () => []).push(...fields);
  }
  for (const [written, fields] of kept) {
    if (typeof written?.record !== 'object') continue;
    written.record = Object.fromEntries(Object.entries(written.record).filter(([field]) => fields.includes(field)));
  }
}
