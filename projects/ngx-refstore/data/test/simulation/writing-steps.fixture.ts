import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { Task, User } from '../data.fixture';
import { deletion, tasks } from './api.fixture';
import { deleting, type Facts, factsOf, type Records, type Write } from './ledger.fixture';
import { someTaskId, watch } from './reading-steps.fixture';
import { STATUSES, type TaskFields, USER_IDS } from './server.fixture';
import type { Mutation, World } from './world.fixture';

/** The model's name for a task with a temporary id. Every title is used once. */
export const temporaryId = (title: unknown) => `new ${title}`;

export function newTask(world: World): TaskFields {
  const { random } = world;
  return { title: `t${world.tick()}`, status: random.pick(STATUSES), assignee: random.pick([null, ...USER_IDS]) };
}

function someChange(world: World): TaskFields {
  const { title, status, assignee } = newTask(world);
  return world.random.pick([{ title }, { status }, { status }, { title, status }, { assignee }]);
}

export function create(world: World) {
  const fields = newTask(world);
  const guess = () => factsOf({ id: temporaryId(fields.title), ...fields });
  mutate(world, 'create', [fields], { edit: 'create', run: () => world.server.create(fields), factsOf, guess });
}

export function patch(world: World) {
  const [id, fields] = [someTaskId(world), someChange(world)];
  const statusAtStart = world.ledger.confirmed.get(`Task:${id}`)?.row?.['status'];
  // Some servers answer with only what has changed.
  const isPartial = world.random.chance(0.3);
  const run = () => {
    const task = world.server.patch(id, fields);
    return task && isPartial && !fields.assignee ? { id, ...fields } : task;
  };
  mutate(world, 'patch', [id, fields], {
    edit: 'move',
    statusAtStart,
    run,
    factsOf,
    guess: () => factsOf({ id, ...fields }),
  });
}

/** A mutation whose guess depends on what is below it. */
export function stress(world: World) {
  const id = someTaskId(world);
  const run = () => world.server.patch(id, { title: `${world.server.task(id)?.title}!` });
  const guess = (below: Records) => {
    const title = below.get(`Task:${id}`)?.row?.['title'];
    return factsOf(title ? { id, title: `${title}!` } : []);
  };
  mutate(world, 'stress', [id], { run, factsOf, guess });
}

export function remove(world: World) {
  const id = someTaskId(world);
  const facts = () => deleting(id);
  mutate(world, 'remove', [id], { run: () => world.server.remove(id), factsOf: facts, guess: facts });
}

function mutate(world: World, name: keyof World['api']['plain'], args: unknown[], mutation: Mutation) {
  const mode = world.random.pick(['plain', 'optimistic'] as const);
  const endpoint: AnyEndpoint = world.api[mode][name];
  const caller = watch(world.cache.fetch(endpoint, ...args));
  const call = world.calls.at(-1)!;
  world.log.push(`${mode} ${name} #${call.began} ${JSON.stringify(args)}`);
  call.mutation = mode === 'plain' ? { ...mutation, guess: undefined } : mutation;
  call.callers.push(caller);
}

/** Somebody else changes the truth, and most of the time the server tells. */
export function push(world: World) {
  const { server, random, cache } = world;
  const id = someTaskId(world);
  const kind = random.pick(['rename', 'patch', 'move', 'move', 'create', 'delete'] as const);
  const [schema, change] = {
    rename: [User, () => server.rename(random.pick(USER_IDS), `n${world.tick()}`)] as const,
    patch: [Task, () => server.patch(id, someChange(world))] as const,
    move: [tasks.move, () => server.patch(id, someChange(world))] as const,
    create: [tasks.push, () => server.create(newTask(world))] as const,
    delete: [deletion, () => server.remove(id)] as const,
  }[kind];
  const value = change();
  if (!value) return;
  const isTold = random.chance(0.8);
  world.log.push(`${isTold ? 'push' : 'unannounced'} ${kind} ${JSON.stringify(value)}`);
  if (!isTold) return;
  const facts: Facts = kind === 'delete' ? deleting(id) : factsOf(value);
  const edit: Write['edit'] = kind === 'move' || kind === 'create' ? kind : undefined;
  const tick = world.tick();
  world.ledger.confirm({ kind: 'set', began: tick, landed: tick, facts, edit });
  void cache.set(schema, value);
}
