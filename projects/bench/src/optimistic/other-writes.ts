import assert from 'node:assert/strict';
import { beginOptimistic, type OptimisticChange } from 'ngx-refstore';
import { type Entrant, lap, race } from '../harness/race';
import { figures, milliseconds, remark, verdict } from '../harness/report';
import type { TasksStore } from '../stores/refstore';
import { loadedStore, ROWS } from './loaded-store';

const WRITES = 1000;

function guessAt(store: TasksStore, index: number): OptimisticChange {
  return beginOptimistic(() => store.update(`t${index}`, { title: 'Guessed' }));
}

/** What guesses cost the ordinary writes to other rows. */
export async function benchOtherWrites(): Promise<void> {
  const entrants = [
    writer('no guess ever', () => undefined),
    writer('after a guess has ended', (store) => guessAt(store, WRITES).commit()),
    writer('1 guess pending', (store) => guessAt(store, WRITES)),
    writer('2000 guesses pending', (store) => Array.from({ length: 2000 }, (_, at) => guessAt(store, WRITES + at))),
  ];
  const times = await race(entrants, { rounds: 60 });
  const names = entrants.map(({ name }) => name);
  figures(`On ${ROWS} rows: ${WRITES} ordinary edits, and a read of each row`, names, times.map(milliseconds));
  verdict('after a guess, times the time with none', times[1] / times[0], { atMost: 1.1 });
  remark('with 2000 pending, times the time with 1', times[3] / times[2]);
}

/** The first guess makes the copy that holds the confirmed state. */
export async function benchFirstGuess(): Promise<void> {
  const entrants = ['the first guess', 'the next'].map((name, earlier): Entrant => ({
    name,
    prepare() {
      const store = loadedStore();
      if (earlier) guessAt(store, 1).commit();
      return lap(
        () => guessAt(store, 0),
        () => assert.equal(store.entities()[0].title, 'Guessed'),
      );
    },
  }));
  const times = await race(entrants, { collect: true });
  const names = entrants.map(({ name }) => name);
  figures(`On ${ROWS} rows: one guess`, names, times.map(milliseconds));
}

function writer(name: string, guess: (store: TasksStore) => unknown): Entrant {
  const store = loadedStore();
  const rows = Array.from({ length: WRITES }, (_, index) => store.selectEntityWithRefs(`t${index}`));
  let laps = 0;
  guess(store);
  return {
    name,
    prepare() {
      const title = `Lap ${++laps}`;
      return lap(
        () => rows.map((row, index) => (store.update(`t${index}`, { title }), row()?.title)),
        (titles) => assert.deepEqual(new Set(titles), new Set([title])),
      );
    },
  };
}
