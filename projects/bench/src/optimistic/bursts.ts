import assert from 'node:assert/strict';
import { beginOptimistic } from 'ngx-refstore';
import { type Entrant, lap, race } from '../harness/race';
import { figures, milliseconds, verdict } from '../harness/report';
import { userIdsOf } from '../payload';
import type { TasksStore } from '../stores/refstore';
import { loadedStore, ROWS } from './loaded-store';

/** One kind of guess. The rows are told apart by their index. */
export interface Kind {
  readonly name: string;
  guess(store: TasksStore, index: number): void;
  answer(store: TasksStore, index: number): void;
  /** The titles in the list, after so many have been confirmed. */
  titles(loaded: readonly string[], saved: readonly string[]): readonly string[];
}

export const EDITS: Kind = {
  name: 'edits',
  guess: (store, index) => store.update(`t${index}`, { title: 'Guessed' }),
  answer: (store, index) => store.update(`t${index}`, { title: `Saved ${index}` }),
  titles: (loaded, saved) => [...saved, ...loaded.slice(saved.length)],
};

export const ADDS: Kind = {
  name: 'adds',
  guess: (store, index) => store.add({ _id: `new${index}`, title: 'Guessed', done: false, ...userIdsOf(index) }),
  answer: (store, index) => store.update(`new${index}`, { _id: `t${ROWS + index}`, title: `Saved ${index}` }),
  titles: (loaded, saved) => [...loaded, ...saved],
};

export const REMOVALS: Kind = {
  name: 'removals',
  guess: (store, index) => store.remove(`t${index}`),
  answer: () => undefined,
  titles: (loaded, saved) => loaded.slice(saved.length),
};

type Order = 'oldest first' | 'newest first';

export async function benchBursts(kind: Kind, order: Order): Promise<void> {
  const entrants = [200, 2000].map((count) => burst(kind, order, count));
  const times = await race(entrants, { rounds: 15, collect: true });
  const names = entrants.map(({ name }) => name);
  figures(`On ${ROWS} rows: guess them all, then confirm them ${order}`, names, times.map(milliseconds));
  verdict('times the time of 200', times[1] / times[0], { atMost: 14 });
}

/** The first guess and the reads of the list are not timed: they cost the same for any count, and would hide a curve. */
function burst(kind: Kind, order: Order, count: number): Entrant {
  const indexes = Array.from({ length: count }, (_, index) => index);
  const answered = order === 'oldest first' ? indexes : [...indexes].reverse();
  const saved = indexes.map((index) => `Saved ${index}`);
  return {
    name: `${count} ${kind.name}`,
    prepare() {
      const store = loadedStore();
      const titles = (): string[] => store.entitiesWithRefs().map(({ title }) => title);
      const loaded = titles();
      beginOptimistic(() => kind.guess(store, 0)).rollback();
      return lap(
        () => {
          const changes = indexes.map((index) => beginOptimistic(() => kind.guess(store, index)));
          for (const index of answered) changes[index].commit(() => kind.answer(store, index));
        },
        () => assert.deepEqual(titles(), kind.titles(loaded, saved)),
      );
    },
  };
}
