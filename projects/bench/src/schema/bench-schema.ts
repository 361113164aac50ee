import assert from 'node:assert/strict';
import * as refstore from 'ngx-refstore/schema';
import * as normalizr from 'normalizr';
import { retained } from '../harness/heap';
import { type Entrant, lap, race } from '../harness/race';
import { figures, megabytes, milliseconds, verdict } from '../harness/report';
import type { Suite } from '../harness/suite';
import { type NestedTask, nestedPayloadOf } from '../nested-payload';
import { USER_COUNT } from '../payload';

const TASK_COUNT = 10_000;

interface Normalizer {
  readonly name: string;
  normalize(data: readonly NestedTask[]): { result: unknown; entities: object };
  denormalize(result: unknown, entities: object): unknown;
}

/** The same code for both, as a user who changed the import would have. */
function normalizer(name: string, { schema, normalize, denormalize }: typeof normalizr): Normalizer {
  const user = new schema.Entity('users', {}, { idAttribute: '_id' });
  const tasks = [new schema.Entity('tasks', { assignee: user, created_by: user }, { idAttribute: '_id' })];
  return {
    name,
    normalize: (data) => normalize(data, tasks),
    denormalize: (result, entities) => denormalize(result, tasks, entities),
  };
}

const ours = normalizer('ngx-refstore/schema', refstore as unknown as typeof normalizr);
const peer = normalizer('normalizr', normalizr);

export const suite: Suite = {
  title: `Schemas: ${TASK_COUNT} tasks that each nest two of ${USER_COUNT} users`,
  scenarios: [() => bench('normalize', normalizing, 3), () => bench('denormalize', denormalizing, 1.5), benchMemory],
};

function normalizing({ name, normalize }: Normalizer, count: number): Entrant {
  const payload = nestedPayloadOf(count);
  const expected = JSON.stringify(sorted(peer.normalize(payload())));
  return {
    name: `${name}, ${count} tasks`,
    prepare() {
      const data = payload();
      return lap(
        () => normalize(data),
        (output) => assert.ok(JSON.stringify(sorted(output)) === expected),
      );
    },
  };
}

function denormalizing({ name, normalize, denormalize }: Normalizer, count: number): Entrant {
  const data = nestedPayloadOf(count)();
  const expected = JSON.stringify(data);
  const { result, entities } = normalize(data);
  const run = (): unknown => denormalize(result, entities);
  return {
    name: `${name}, ${count} tasks`,
    prepare: () => lap(run, (output) => assert.ok(JSON.stringify(output) === expected)),
  };
}

function sorted({ result, entities }: ReturnType<Normalizer['normalize']>): unknown {
  return [result, Object.entries(entities).sort(([a], [b]) => a.localeCompare(b))];
}

async function bench(title: string, entrant: typeof normalizing, atLeast: number): Promise<void> {
  const entrants = [entrant(ours, TASK_COUNT), entrant(peer, TASK_COUNT), entrant(ours, 10 * TASK_COUNT)];
  const times = await race(entrants, { rounds: 21, collect: true });
  const names = entrants.map(({ name }) => name);
  figures(title, names, times.map(milliseconds));
  verdict('times as fast as normalizr', times[1] / times[0], { atLeast });
  // Quadratic work would give 100. Linear work gives more than 10, as the data outgrows the processor's caches.
  verdict('times slower for 10 times the tasks', times[2] / times[0], { atMost: 30 });
}

function benchMemory(): void {
  const counts = [TASK_COUNT, 10 * TASK_COUNT];
  const sizes = counts.map((count) => {
    const data = nestedPayloadOf(count)();
    return retained(() => {
      const { result, entities } = ours.normalize(data);
      return [result, entities, ours.denormalize(result, entities)];
    });
  });
  const labels = counts.map((count) => `${count} tasks`);
  figures('Heap of both results', labels, sizes.map(megabytes));
  verdict('times as large for 10 times the tasks', sizes[1] / sizes[0], { atMost: 15 });
}
