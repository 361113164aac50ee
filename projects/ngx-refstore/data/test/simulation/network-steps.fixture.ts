import { RefstoreError } from 'ngx-refstore';
import { factsOf } from './ledger.fixture';
import type { Read } from './read.fixture';
import type { Server, TaskJson } from './server.fixture';
import { type Call, demand, type World } from './world.fixture';

export function truthOf(server: Server, { name, isList, param }: Read) {
  if (isList) return server.list(param);
  return name.startsWith('Task') ? server.task(Number(param)) : server.user(Number(param));
}

/** The newer a request, the likelier: so some wait while many others come and go. */
function someCall({ calls, random }: World): Call | undefined {
  return calls[Math.floor(random.next() ** 0.4 * calls.length)];
}

/** The server deals with a request, whose answer may then take long. */
export function serve(world: World, call = world.random.pick(world.calls)) {
  if (!call || call.processed) return;
  call.processed = { response: call.read ? truthOf(world.server, call.read) : call.mutation!.run() };
  world.log.push(`serve #${call.began}: ${JSON.stringify(call.processed.response) ?? 404}`);
}

export function answer(world: World, call = someCall(world)) {
  if (!call) return;
  serve(world, call);
  const { read, mutation, began } = call;
  const { response } = call.processed!;
  if (!response) return fail(world, call);
  end(world, call, 'answer');
  call.resolve(response);
  if (call.isDropped) return world.reach('an answer comes after a reset');

  const facts = (mutation?.factsOf ?? factsOf)(response as never);
  world.ledger.confirm({ ...mutation, kind: read ? 'read' : 'mutation', began, landed: world.tick(), facts });
  if (read && began < read.demandedAt) world.reach('an outdated request is answered');
  read?.succeed(began, read.isList ? (response as TaskJson[]).map(({ id }) => `Task:${id}`) : []);
  world.afterwards.push(() => {
    for (const { outcome } of call.callers) {
      demand(outcome && 'value' in outcome, () => `The fetch of #${began} has not resolved.`);
      const cached = read && world.cache.getResponse(read.endpoint, read.arg).data;
      demand(!cached || outcome.value === cached, () => `The fetch of #${began} gave another object than the cache.`);
    }
  });
}

/** The request is lost on its way there or back, or its answer goes wrong after a good start (promise 7). */
export function fail(world: World, call = world.random.pick(world.calls)) {
  if (!call) return;
  const isMalformed = !!call.read?.isList && world.random.chance(0.4);
  const error = new Error('Failed.');
  end(world, call, isMalformed ? 'garble' : 'fail');
  if (isMalformed)
    call.resolve([{ id: 1, title: 'garbled', assignee: { id: 1, name: 'garbled' } }, { title: 'no id' }]);
  else call.reject(error);
  if (call.isDropped) return;

  if (isMalformed) world.reach('a response fails its schema');
  if (call.mutation?.guess && world.guesses.length) world.reach('one of several guesses fails');
  call.read?.fail(call.began);
  world.afterwards.push(() => {
    for (const { outcome } of call.callers) {
      const got = outcome && 'error' in outcome && outcome.error;
      demand(isMalformed ? got instanceof RefstoreError : got === error, () => `#${call.began} has not rejected.`);
    }
  });
}

function end(world: World, call: Call, how: string) {
  world.log.push(`${how} #${call.began}`);
  world.calls = world.calls.filter((other) => other !== call);
  if (call.read) call.read.neededTime = Date.now();
}
