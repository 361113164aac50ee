import type { Read } from './read.fixture';
import { demand, type World } from './world.fixture';

/** Promises 4 and 6: a list is its latest answer, changed by all that has landed since that request began. */
export function checkList(world: World, { name: list, param: status, answer }: Read, names: readonly string[]) {
  const { began, names: answered } = answer!;
  const members = new Set(names);
  demand(members.size === names.length, () => `${list} has a task twice: ${names}.`);

  for (const name of new Set([...names, ...answered, ...world.shown.keys()])) {
    const expected = belongs(name);
    if (expected === undefined) continue;
    demand(members.has(name) === expected, () => `${list} ${expected ? 'lacks' : 'has'} ${name}: it is [${names}].`);
  }
  const isUntouched = (name: string) => members.has(name) && world.shown.get(name)!.editedAt < began;
  const [order, answeredOrder] = [names, answered].map((each) => each.filter(isUntouched).join());
  demand(order === answeredOrder, () => `${list} is in the order ${order}, not ${answeredOrder}.`);

  /** `undefined` where a write that moves nothing has changed the status as well, so that either is right. */
  function belongs(name: string) {
    const known = world.shown.get(name);
    if (!known?.row) return false;
    const wasAnswered = answered.includes(name);
    if (known.editedAt < began) return wasAnswered;
    const meets = !status || known.row['status'] === status;
    if (known.createdAt > began && meets) {
      if (!wasAnswered)
        world.reach(known.createdAt === Infinity ? 'a guess joins a list' : 'a created task joins a list');
      return true;
    }
    if (!status) return wasAnswered || undefined;
    if (known.movedAt < began) return undefined;
    if (meets !== wasAnswered) world.reach('a task moves between lists');
    return meets;
  }
}
