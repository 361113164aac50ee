import { hasValue } from './freshness.fixture';
import type { Read } from './read.fixture';
import { demand, type Reader, type World } from './world.fixture';

/** Promises 2, 3, 5 and 7: each request has a reason, each reason a request, and just the unwanted ones are aborted. */
export function checkRequests(world: World) {
  for (const read of new Set([...world.due.keys(), ...world.sent.map((call) => call.read!)])) {
    const count = world.sent.filter((call) => call.read === read).length;
    demand(count <= 1, () => `${read.name} was sent ${count} times at once.`);
    demand(count || !world.due.get(read), () => `${read.name} was not sent.`);
    if (!count) continue;
    if (!world.due.has(read)) {
      demand(read.mayAskAgain && world.isOnShow(read), () => `${read.name} was sent without a reason.`);
      const isHidden = world.guesses.length && world.ledger.confirmed.get(read.name)?.row;
      demand(!isHidden, () => `${read.name} was sent, though only a guess hides it.`);
      world.reach('a reader of a deleted record asks again');
    }
    // A request that began while a guess hid the record does not use up the one that its loss is worth.
    if (!world.guesses.length) read.mayAskAgain = false;
  }

  for (const { read, signal, callers, isDropped, began } of world.calls) {
    const isWanted = !read || (!isDropped && (callers.length > 0 || world.isOnShow(read)));
    demand(signal.aborted !== isWanted, () => `#${began} is ${isWanted ? 'aborted' : 'not aborted'}.`);
    demand(isDropped || callers.every(({ outcome }) => !outcome), () => `A fetch has ended before #${began}.`);
    if (read) read.neededTime = Date.now();
    if (!isWanted && !isDropped) world.reach('a request is aborted');
  }
  // An aborted request answers all the same, and that must go unheard.
  for (const { signal, resolve } of world.calls) if (signal.aborted) resolve([{ id: 1, title: 'aborted' }]);
  world.calls = world.calls.filter(({ signal }) => !signal.aborted);
  for (const reader of world.readers) checkStatus(world, reader);
}

function checkStatus(world: World, { read, ref }: Reader) {
  const allowed = statusesOf(world, read);
  demand(allowed.includes(ref.status()), () => `${read.name} is ${ref.status()}, not ${allowed.join(' or ')}.`);
}

function statusesOf(world: World, read: Read) {
  const has = hasValue(world, read);
  const options = has === undefined ? [true, false] : [has];
  if (world.isUnderWay(read)) return options.map((value) => (value && !read.failure ? 'reloading' : 'loading'));
  if (read.failure) return ['error'];
  return options.flatMap((value) => (value ? 'resolved' : world.guesses.length ? ['loading', 'error'] : 'error'));
}
