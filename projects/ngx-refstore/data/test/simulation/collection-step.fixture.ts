import { demand, GC_TIME, type World } from './world.fixture';

/** Promise 8. What is needed must stay, and the model forgets what else has gone. */
export function idle(world: World) {
  const { cache, ledger } = world;
  const share = world.random.pick([0.6, 0.6, 1.2]);
  world.log.push(`idle for ${share} of gcTime`);
  const { lists } = cache.getState();
  jest.advanceTimersByTime(GC_TIME * share);
  const { entities, responses } = cache.getState();
  const isRecent = (time: number) => Date.now() - time < GC_TIME;

  const reached = new Set<string>();
  for (const read of world.reads.values()) {
    if (world.isOnShow(read) || world.isUnderWay(read) || isRecent(read.neededTime)) {
      if (!read.isList && !read.isInvalid) reached.add(read.name);
      const ids = read.isList && read.answer && lists['[tasks]'][JSON.stringify(read.arg)];
      for (const id of (ids || []) as unknown[]) reached.add(`Task:${id}`);
      demand(!read.answer || read.key in responses, () => `${read.name} was collected while it was needed.`);
    } else if (!(read.key in responses)) {
      if (read.answer) world.reach('a response is collected');
      if (read.answer || read.failure) read.forget();
      else read.isUnsure = read.demandedAt > 0;
    }
  }
  for (const name of reached) reached.add(`User:${ledger.confirmed.get(name)?.row?.['assignee']}`);

  const oldestCall = Math.min(...world.calls.map(({ began, isDropped }) => (isDropped ? Infinity : began)));
  for (const [name, { row }] of ledger.confirmed) {
    const [table, id] = name.split(':');
    const writes = ledger.writes.filter(({ facts }) => facts.has(name));
    // What a request under way must not undo stays in the model, since promise 4 knows no time limit.
    const isContested = writes.some(({ landed }) => landed > oldestCall);
    if (!row || entities[table]?.[id] || world.guesses.length || isContested) continue;
    demand(!reached.has(name), () => `${name} was collected, though a reader reaches it.`);
    demand(
      !isRecent(writes.reduce((a, b) => (a.began > b.began ? a : b)).time),
      () => `${name} was collected before its time.`,
    );
    ledger.confirmed.delete(name);
    for (const { answer } of world.reads.values())
      if (answer) answer.names = answer.names.filter((each) => each !== name);
    world.reach('a record is collected');
  }
}
