import assert from 'node:assert/strict';
import { Endpoint } from 'ngx-refstore/endpoint';
import { Task } from '../cache/entities';
import { type Entrant, lap, race } from '../harness/race';
import { figures, milliseconds, verdict } from '../harness/report';
import { openApp, ROWS, tasks } from './app';

/** What the server does to a title, so that a row tells whether it shows the guess or the answer. */
const saved = (title: string): string => `${title}, saved`;

export function benchPatches(): Promise<void> {
  return compare('optimistic patches', [200, 2000], 'patch');
}

export function benchCreates(): Promise<void> {
  return compare('optimistic creates', [20, 200], 'create');
}

async function compare(what: string, [few, many]: [number, number], kind: 'patch' | 'create'): Promise<void> {
  const entrants = [burst(few, kind), burst(many, kind)];
  const times = await race(entrants, { rounds: 3, collect: true });
  const names = entrants.map(({ name }) => `${name} ${what}`);
  figures(`On ${ROWS} rows: send all at once, then read after each answer`, names, times.map(milliseconds));
  verdict(`times the time of ${few}`, times[1] / times[0], { atMost: 14 });
}

function burst(count: number, kind: 'patch' | 'create'): Entrant {
  const titles = Array.from({ length: count }, (_, index) => `Title ${index}`);
  const isPatch = kind === 'patch';
  const written = (rows: readonly Task[]): string[] =>
    (isPatch ? rows.slice(0, count) : rows.slice(ROWS)).map((row) => row.title);

  return {
    name: String(count),
    prepare() {
      const app = openApp();
      const answer: (() => void)[] = [];
      const write = new Endpoint(
        (index: number) =>
          new Promise((resolve) => {
            answer[index] = () => resolve({ _id: `t${isPatch ? index : ROWS + index}`, title: saved(titles[index]) });
          }),
        {
          name: kind,
          sideEffect: true,
          schema: isPatch ? Task : tasks.push,
          getOptimisticResponse: (_snap, index) => ({ ...(isPatch && { _id: `t${index}` }), title: titles[index] }),
        },
      );
      return lap(
        async () => {
          const calls = titles.map((_, index) => app.controller.fetch(write, index));
          const guessed = app.rows();
          while (answer.length < count) await new Promise(setImmediate);
          for (const [index, call] of calls.entries()) {
            answer[index]();
            await call;
            app.rows();
          }
          return guessed;
        },
        (guessed) => {
          assert.deepEqual(written(guessed), titles);
          assert.deepEqual(written(app.rows()), titles.map(saved));
          app.close();
        },
      );
    },
  };
}
