export interface Item {
  _id: string;
  text: string;
  votes: number;
  owner?: string;
}

export interface NaiveGuess {
  readonly rank: number;
  status: 'pending' | 'confirmed' | 'gone';
}

export type Change =
  | { type: 'add'; item: Item; at: 'first' | 'last' }
  | { type: 'set'; id: string; fields: Partial<Item> }
  | { type: 'vote'; id: string }
  | { type: 'remove'; id: string }
  | { type: 'move'; id: string; to: number };

interface Entry {
  id: string;
  readonly guess: NaiveGuess;
  change: Change;
}

/** A row's place: its confirmed one, or the one that an entry has given it. */
interface Place {
  id: string;
  readonly entry?: Entry;
}

const END: Place = { id: '' };
const isConfirmed = ({ status }: NaiveGuess) => status === 'confirmed';

/** A list with guesses on it, which forgets nothing and works everything out from the start on each read. */
export class NaiveList {
  #base = new Map<string, Item>();
  readonly #ids = new Set<string>();
  #log: Entry[] = [];
  #places: Place[] = [END];

  constructor(items: Item[]) {
    this.load(items);
  }

  shown(): Item[] {
    return this.#places.flatMap((place) => (place === this.#placeOf(place.id) && this.#row(place.id)) || []);
  }

  confirmed(): Item[] {
    return this.#places.flatMap(({ id, entry }) => (!entry && this.#row(id, isConfirmed)) || []);
  }

  isPending(id: string) {
    return this.#log.some((entry) => entry.id === id && entry.guess.status === 'pending');
  }

  knows(id: string) {
    return this.#ids.has(id);
  }

  /** The ids of the rows that this guess has added. */
  addedBy(guess: NaiveGuess) {
    return this.#log.filter((entry) => entry.guess === guess && entry.change.type === 'add').map(({ id }) => id);
  }

  guess(guess: NaiveGuess, change: Change) {
    const id = change.type === 'add' ? change.item._id : change.id;
    if (change.type !== 'add' && !this.#row(id, ({ rank }) => rank <= guess.rank)) return;
    const entry = { id, guess, change };
    if (change.type === 'add') this.#places.splice(change.at === 'first' ? 0 : Infinity, 0, { id, entry });
    if (change.type === 'move') {
      const before = this.shown()
        .filter(({ _id }) => _id !== id)
        .slice(0, change.to)
        .at(-1);
      this.#places.splice(before ? this.#places.indexOf(this.#placeOf(before._id)!) + 1 : 0, 0, { id, entry });
    }
    this.#log = [...this.#log, entry].sort((a, b) => a.guess.rank - b.guess.rank);
    this.settle();
  }

  /** Call it when a guess has ended. */
  settle() {
    this.#forget(({ guess }) => guess.status === 'gone');
    for (const id of new Set(this.#places.filter((place) => place !== END).map((place) => place.id))) {
      const place = this.#placeOf(id, isConfirmed);
      const exists = !!this.#row(id, isConfirmed);
      if (exists && !place?.entry) continue;
      this.#places = this.#places.filter((other) => other.id !== id || other.entry);
      if (!exists) continue;
      this.#places.splice(this.#places.indexOf(place!), 0, { id });
      if (this.#places.indexOf(END) > this.#places.indexOf(place!)) continue;
      this.#places = this.#places.filter((other) => other !== END);
      this.#places.splice(this.#places.indexOf(place!) + 1, 0, END);
    }
  }

  /** A guessed row gets its real id, which a push may have brought already. */
  rename(guess: NaiveGuess, from: string, to: string) {
    if (!this.#row(from, ({ rank }) => rank <= guess.rank)) return;
    this.#places = this.#places.filter(({ id, entry }) => id !== to || entry || !this.#row(from, isConfirmed));
    this.#log.sort((a, b) => a.guess.rank - b.guess.rank || Number(b.id === from) - Number(a.id === from));
    for (const each of [...this.#places, ...this.#log]) if (each.id === from) each.id = to;
    this.settle();
  }

  /** An ordinary write. */
  write(change: Change) {
    const items = this.confirmed();
    if (change.type === 'add') {
      if (items.some(({ _id }) => _id === change.item._id))
        return this.load(items.map((item) => (item._id === change.item._id ? { ...item, ...change.item } : item)));
      return this.load(change.at === 'first' ? [change.item, ...items] : [...items, change.item]);
    }
    const item = items.find(({ _id }) => _id === change.id);
    if (!item) {
      const maker = this.#log.find(
        ({ id, change: { type }, guess }) => id === change.id && type === 'add' && !isConfirmed(guess),
      );
      return maker && this.guess(maker.guess, change);
    }
    const others = items.filter((other) => other !== item);
    if (change.type === 'move') others.splice(change.to, 0, item);
    else if (change.type !== 'remove') others.splice(items.indexOf(item), 0, apply(item, change)!);
    this.load(others);
  }

  /** Makes these the confirmed rows. */
  load(items: Item[]) {
    const before = new Map(this.confirmed().map((item) => [item._id, item]));
    const after = new Map(items.map((item) => [item._id, item]));
    for (const id of new Set([...before.keys(), ...after.keys()])) this.#overwrite(id, before.get(id), after.get(id));

    // A guessed place stays behind the nearest confirmed row before it that is still there.
    const runs = new Map<Place | string, Place[]>([
      ['start', []],
      ...items.map(({ _id }): [string, Place[]] => [`=${_id}`, [{ id: _id }]]),
      [END, [END]],
    ]);
    let run = runs.get('start')!;
    for (const place of this.#places) {
      if (place.entry) run.push(place);
      else run = runs.get(place === END ? END : `=${place.id}`) ?? run;
    }
    this.#places = [...runs.values()].flat();
  }

  #overwrite(id: string, before: Item | undefined, after: Item | undefined) {
    this.#ids.add(id);
    const confirmed = (entry: Entry) => entry.id === id && isConfirmed(entry.guess);
    if (!before || !after) {
      this.#forget(confirmed);
      this.#places = this.#places.filter((place) => place.id !== id || place.entry?.change.type !== 'add');
      for (const entry of this.#log) {
        if (entry.id === id && entry.change.type === 'add')
          entry.change = { type: 'set', id, fields: entry.change.item };
      }
      return void (after ? this.#base.set(id, after) : this.#base.delete(id));
    }
    // The new value of a field goes wherever a confirmed one stood.
    for (const field of ['text', 'votes', 'owner'] as const) {
      if (before[field] === after[field]) continue;
      const value = { [field]: after[field] };
      if (this.#base.has(id)) this.#base.set(id, { ...this.#base.get(id)!, ...value });
      for (const entry of this.#log.filter(confirmed)) {
        const { change } = entry;
        if (change.type === 'add') entry.change = { ...change, item: { ...change.item, ...value } };
        if (change.type === 'set' && field in change.fields)
          entry.change = { ...change, fields: { ...change.fields, ...value } };
        if (change.type === 'vote' && field === 'votes') entry.change = { type: 'set', id, fields: {} };
      }
    }
  }

  #forget(test: (entry: Entry) => boolean) {
    this.#log = this.#log.filter((entry) => !test(entry));
    this.#places = this.#places.filter(({ entry }) => !entry || !test(entry));
  }

  #row(id: string, counts: (guess: NaiveGuess) => boolean = () => true): Item | undefined {
    const entries = this.#log.filter((entry) => entry.id === id && counts(entry.guess));
    const row = entries.reduce((item, { change }) => apply(item, change), this.#base.get(id));
    return row && { ...row, _id: id };
  }

  #placeOf(id: string, counts: (guess: NaiveGuess) => boolean = () => true): Place | undefined {
    const places = this.#places.filter((place) => place.id === id && (!place.entry || counts(place.entry.guess)));
    const turn = ({ entry }: Place) => (entry ? this.#log.indexOf(entry) : -1);
    return places.sort((a, b) => turn(a) - turn(b)).at(-1);
  }
}

function apply(item: Item | undefined, change: Change): Item | undefined {
  if (change.type === 'add') return { ...item, ...change.item };
  if (!item || change.type === 'remove') return undefined;
  if (change.type === 'vote') return { ...item, votes: item.votes + 1 };
  return change.type === 'set' ? { ...item, ...change.fields } : item;
}
