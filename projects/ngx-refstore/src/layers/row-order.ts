import { RecordTable, type Slot, START } from 'ngx-refstore/internal';
import { assign } from './assign';
import { deleteKey } from './delete-key';
import { inRankOrder, type Layer } from './layer';

/** Where a layer puts a row. */
export type Position = 'first' | 'last' | { readonly after: string };

/** A place in the ring that a layer has given a row. */
interface Spot {
  readonly name: string;
  readonly layer: Layer;
  readonly isMove: boolean;
}

/** What stands in the ring: a row's spot or, without a layer, its home. */
interface Mark {
  readonly key: string;
  readonly layer?: Layer;
}

/** The spots of appended rows stand behind this mark, and so behind the confirmed rows that arrive later. */
const END = 'end';
const home = (key: string): string => `=${key}`;

/**
 * The order of a table's rows, confirmed and guessed, as one ring. Each confirmed row has a home there, in the order of
 * the confirmed table, and each guessed add or move a spot between the homes. A row shows at its latest spot, or else
 * at home. Taking a guess back takes its spots out, and so moves no other row.
 */
export class RowOrder {
  /** Made for the first spot. Until then the confirmed table's order is the only one. */
  ring: RecordTable<Mark> | undefined;
  readonly #spots = new RecordTable<readonly Spot[]>();
  readonly #confirmed: RecordTable<unknown>;
  #spotsMade = 0;

  constructor(confirmed: RecordTable<unknown>) {
    this.#confirmed = confirmed;
  }

  /** The keys of all rows that have a place, whether or not they are on show. */
  keys(): string[] {
    const { ring } = this;
    if (!ring) return this.#confirmed.keys();
    return ring.slots().flatMap((slot) => (this.#shows(ring, slot) ? ring.valueAt(slot).key : []));
  }

  /** The nearest row before this one that passes the test. */
  before(key: string, test: (key: string) => boolean): string | undefined {
    const { ring } = this;
    const table = ring ?? this.#confirmed;
    for (let slot = table.slotOf(ring ? this.#nameOf(key) : key); slot && (slot = table.beside(slot));) {
      if (ring && !this.#shows(ring, slot)) continue;
      const other = ring ? ring.valueAt(slot).key : table.keyAt(slot);
      if (test(other)) return other;
    }
    return undefined;
  }

  put(key: string, layer: Layer, position: Position, isMove: boolean): void {
    const ring = this.ring ?? this.#build();
    const isLater = (slot: Slot): boolean => slot !== START && (ring.valueAt(slot).layer?.rank ?? 0) > layer.rank;
    let after = typeof position === 'object' ? (ring.slotOf(this.#nameOf(position.after)) ?? START) : START;
    // An answer's row takes the place that it would have had before the later guesses were made.
    if (position === 'last') for (after = ring.beside(START); isLater(after);) after = ring.beside(after);
    else if (!isMove) while (isLater(ring.beside(after, true))) after = ring.beside(after, true);

    const spot = { name: `#${this.#spotsMade++}`, layer, isMove };
    ring.set(spot.name, { key, layer }, after);
    this.#spots.set(key, inRankOrder(this.#spots.get(key) ?? [], [spot]));
  }

  /** Takes out some of a row's spots, and says whether there were any. */
  takeOut(key: string, test: (spot: Spot) => boolean): boolean {
    const spots = this.#spots.get(key);
    if (!spots?.some(test)) return false;
    for (const spot of spots) if (test(spot)) deleteKey(this.ring, spot.name);
    const rest = spots.filter((spot) => !test(spot));
    if (rest.length) this.#spots.set(key, rest);
    else deleteKey(this.#spots, key);
    return true;
  }

  /** Makes a confirmed row's latest confirmed spot its home, and moves it there in the confirmed table. */
  settle(key: string): void {
    const { ring } = this;
    const confirmed = this.#confirmed;
    const slot = confirmed.slotOf(key);
    const name = this.#spots
      .get(key)
      ?.filter(({ layer }) => layer.isConfirmed)
      .at(-1)?.name;
    const spot = name && ring?.slotOf(name);
    if (!ring || !slot || !spot) return this.follow(key);

    deleteKey(ring, home(key));
    const isSpot = (each: Slot): boolean => each !== START && !!ring.valueAt(each).layer;
    let before = ring.set(home(key), { key }, ring.beside(spot));
    let after = before;
    // Both ways at once, since a run of adds may be confirmed from either end.
    do [before, after] = [ring.beside(before), ring.beside(after, true)];
    while (isSpot(before) && isSpot(after));

    const end = ring.slotOf(END) as Slot;
    const rowAt = (each: Slot): Slot => (each && each !== end && confirmed.slotOf(ring.valueAt(each).key)) || START;
    if (before === end || after === START) {
      ring.move(end, spot);
      confirmed.move(slot, confirmed.beside(START));
    } else confirmed.move(slot, isSpot(before) ? confirmed.beside(rowAt(after)) : rowAt(before));
  }

  /** Gives a row a home if it has arrived in the confirmed table, and takes that away if it has left. */
  follow(key: string): void {
    const { ring } = this;
    const confirmed = this.#confirmed;
    let slot = confirmed.slotOf(key);
    if (!slot) return deleteKey(ring, home(key));
    if (!ring || ring.slotOf(home(key))) return;
    // It goes before the next home, so the spots stay with the row that they were put behind.
    const arrived: string[] = [];
    let next: Slot | undefined;
    for (; !next; next = ring.slotOf(slot ? home(confirmed.keyAt(slot)) : END)) {
      arrived.push(confirmed.keyAt(slot));
      slot = confirmed.beside(slot, true);
    }
    for (const each of arrived) ring.set(home(each), { key: each }, ring.beside(next));
  }

  /** Sorts the homes as the confirmed table is sorted now. Each takes along the spots that stand behind it. */
  reshuffle(): void {
    const { ring } = this;
    if (!ring) return;
    const runs = new Map<string | undefined, [string, Mark][]>([[undefined, []]]);
    for (const key of this.#confirmed.keys()) runs.set(home(key), [[home(key), { key }]]);
    runs.set(END, [[END, { key: END }]]);
    let run = runs.get(undefined);
    for (const slot of ring.slots()) {
      const [name, mark] = [ring.keyAt(slot), ring.valueAt(slot)];
      if (mark.layer) run?.push([name, mark]);
      else run = runs.get(name) ?? run;
    }
    ring.replace(new Map([...runs.values()].flat()));
  }

  /** Hands a row's home and spots to another key. */
  rename(from: string, to: string): void {
    const { ring } = this;
    if (!ring) return;
    const old = ring.slotOf(home(from));
    if (old) {
      deleteKey(ring, home(to));
      ring.set(home(to), { key: to }, old);
      ring.delete(old);
    }
    const spots = this.#spots.get(from);
    if (!spots) return;
    for (const { name, layer } of spots) ring.set(name, { key: to, layer });
    this.#spots.set(to, inRankOrder(spots, this.#spots.get(to) ?? []));
    deleteKey(this.#spots, from);
  }

  #build(): RecordTable<Mark> {
    const ring = new RecordTable<Mark>();
    for (const key of this.#confirmed.keys()) ring.set(home(key), { key });
    ring.set(END, { key: END });
    assign(this, 'ring', ring);
    return ring;
  }

  #nameOf(key: string): string {
    return this.#spots.get(key)?.at(-1)?.name ?? home(key);
  }

  #shows(ring: RecordTable<Mark>, slot: Slot): boolean {
    return ring.keyAt(slot) === this.#nameOf(ring.valueAt(slot).key);
  }
}
