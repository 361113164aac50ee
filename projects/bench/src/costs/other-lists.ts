import assert from 'node:assert/strict';
import { Endpoint } from 'ngx-refstore/endpoint';
import { Entity, schema } from 'ngx-refstore/schema';
import { Task } from '../cache/entities';
import { type Entrant, lap, race } from '../harness/race';
import { figures, milliseconds, verdict } from '../harness/report';
import { type App, openApp, tasks } from './app';

const ROWS = 1000;
const LISTS = 1000;

class Note extends Entity {
  static override readonly key = 'Note';
  id = 0;
  folder = 0;
}

const getNotes = new Endpoint(async ({ folder }: { folder: number }) => [{ id: folder, folder }], {
  name: 'getNotes',
  schema: new schema.Collection([Note]),
});

const echo = async (task: { _id: string; title: string }): Promise<unknown> => task;
const patch = new Endpoint(echo, { name: 'patch', sideEffect: true, schema: Task });
const create = new Endpoint(echo, { name: 'create', sideEffect: true, schema: tasks.push });
const remove = new Endpoint(echo, { name: 'remove', sideEffect: true, schema: new schema.Invalidate(Task) });

export async function benchOtherLists(): Promise<void> {
  const apps = [openApp(ROWS), openApp(ROWS), openApp(ROWS)];
  for (let folder = 0; folder < LISTS; folder++) await apps[1].controller.fetch(getNotes, { folder });
  const entrants = [writer('no other list', apps[0]), writer(`${LISTS} lists of another entity`, apps[1])];
  // A list keeps the ids of deleted rows until it is fetched again. Warm code lets both delete as many before the race.
  await race([writer('warm-up', apps[2])], {});
  const times = await race(entrants, { laps: 20 });
  apps.forEach((app) => app.close());

  const names = entrants.map(({ name }) => name);
  figures(`Create, patch and delete a task among ${ROWS}, and read after each`, names, times.map(milliseconds));
  verdict('times as long', times[1] / times[0], { atMost: 1.2 });
}

function writer(name: string, app: App): Entrant {
  let serial = 0;
  async function run(): Promise<(string | undefined)[]> {
    const _id = `n${serial++}`;
    const shown: (string | undefined)[] = [];
    for (const endpoint of [create, patch, remove]) {
      await app.controller.fetch(endpoint, { _id, title: endpoint.name });
      shown.push(app.rows().at(ROWS)?.title);
    }
    return shown;
  }
  return { name, prepare: () => lap(run, (shown) => assert.deepEqual(shown, ['create', 'patch', undefined])) };
}
