import type { Task, User } from '../data.fixture';
import { checkList } from './check-lists.fixture';
import { hasValue, isFresh } from './freshness.fixture';
import type { Row } from './ledger.fixture';
import type { Read } from './read.fixture';
import { demand, type World } from './world.fixture';
import { temporaryId } from './writing-steps.fixture';

const FIELDS = ['id', 'title', 'status', 'assignee', 'name'];
const textOf = (row: Row | null | undefined) => (row ? FIELDS.map((field) => String(row[field])).join() : 'nothing');
const nameOf = ({ id, title }: Task) => `Task:${typeof id === 'number' ? id : temporaryId(title)}`;

/** Looks at the cache after each step: it must show what the model does, in the same objects as before (promise 1). */
export class Observer {
  /** Each record's object, until the model says that it has changed. */
  readonly #objects = new Map<string, { object: object; version: string }>();
  #lists = new Map<Read, readonly Task[]>();

  constructor(
    readonly world: World,
    /** How likely it is to look at a read that no binding shows. Looking refreshes, which could hide a fault. */
    public curiosity: number,
  ) {}

  check() {
    const { world } = this;
    this.#checkState();
    for (const [name, { version }] of this.#objects) if (version !== this.#versionOf(name)) this.#objects.delete(name);
    const lists = new Map<Read, readonly Task[]>();
    for (const read of world.reads.values()) {
      if (!world.isOnShow(read) && !world.random.chance(this.curiosity)) continue;
      const data = this.#look(read);
      if (Array.isArray(data)) lists.set(read, data);
      else if (data) this.#checkRecord(read.name, data as Task);
    }
    lists.forEach((list, read) => this.#checkList(read, list));
    this.#lists = lists;
  }

  #checkState() {
    const { cache, shown, guesses } = this.world;
    const { entities, optimistic } = cache.getState();
    demand(optimistic === guesses.length, () => `There are ${optimistic} layers for ${guesses.length} guesses.`);
    const stored = new Map<string, Row>();
    for (const [table, rows] of Object.entries(entities)) {
      for (const row of Object.values(rows)) {
        const id = typeof row['id'] === 'number' ? row['id'] : temporaryId(row['title']);
        stored.set(`${table}:${id}`, id === row['id'] ? row : { ...row, id });
      }
    }
    for (const name of new Set([...stored.keys(), ...shown.keys()])) {
      const [actual, expected] = [stored.get(name), shown.get(name)?.row];
      const isSame =
        actual && expected ? FIELDS.every((field) => actual[field] === expected[field]) : !actual && !expected;
      demand(isSame, () => `${name} is ${textOf(actual)}, not ${textOf(expected)}.`);
    }
  }

  #look(read: Read): unknown {
    const { world } = this;
    const { data, stale } = world.cache.getResponse(read.endpoint, read.arg);
    read.neededTime = Date.now();
    demand(hasValue(world, read) !== !data, () => `${read.name} has ${data ? 'a' : 'no'} value.`);
    demand(isFresh(world, read) !== stale, () => `${read.name} is ${stale ? 'stale' : 'fresh'}.`);
    for (const { ref } of world.readers.filter((reader) => reader.read === read)) {
      demand(
        ref.value() === (read.failure ? undefined : data),
        () => `A binding of ${read.name} shows something else.`,
      );
    }
    return data;
  }

  #checkList(read: Read, list: readonly Task[]) {
    demand(list.every(Boolean), () => `${read.name} has a hole.`);
    const names = list.map(nameOf);
    checkList(this.world, read, names);
    list.forEach((task, index) => this.#checkRecord(names[index], task));

    const before = this.#lists.get(read);
    if (before?.length !== list.length) return;
    const isEqual = before.every((task, index) => task === list[index]);
    demand(!isEqual || before === list, () => `${read.name} is a new array of the same tasks.`);
    before.forEach(({ id, title }, index) => {
      const isNew = (task: Task) =>
        task.title === title && typeof task.id === 'number' && !before.some((old) => old.id === task.id);
      if (typeof id === 'number' || !list.some(isNew) || list.some((task) => task.id === id)) return;
      demand(isNew(list[index]), () => `In ${read.name}, ${title} has not taken the place of its guess: [${names}].`);
      this.world.reach('a real task takes the place of a guess');
    });
  }

  #checkRecord(name: string, object: Task | User) {
    const known = this.#objects.get(name);
    if (known) return demand(known.object === object, () => `${name} is a new object, though nothing in it changed.`);
    const { shown } = this.world;
    const row = shown.get(name)?.row;
    demand(row, () => `${name} is on show.`);
    if ('name' in object) {
      demand(object.name === row['name'], () => `${name} reads ${JSON.stringify(object)}.`);
    } else {
      const user = `User:${row['assignee']}`;
      const isRight = object.title === (row['title'] ?? '') && object.status === (row['status'] ?? 'todo');
      demand(isRight && !object.assignee === !shown.has(user), () => `${name} reads ${JSON.stringify(object)}.`);
      if (object.assignee) this.#checkRecord(user, object.assignee);
    }
    this.#objects.set(name, { object, version: this.#versionOf(name) });
  }

  #versionOf(name: string) {
    const { shown } = this.world;
    const row = shown.get(name)?.row;
    return `${textOf(row)} ${row?.['assignee'] && shown.get(`User:${row['assignee']}`)?.row?.['name']}`;
  }
}
