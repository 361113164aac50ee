import fc from 'fast-check';
import { type Id, RefstoreError } from 'ngx-refstore';
import { collect } from '../store/store.fixture';
import { type Task, Tasks, type User } from './tasks.fixture';

/** The store as the simplest code would write it: arrays, searched and copied on every write. */
interface Model {
  tasks: Task[];
  users: User[];
  activeId: Id | null;
}

interface Write {
  name: string;
  [fc.toStringMethod]: () => string;
  real(store: Tasks): void;
  /** Throws if the real one must. */
  naive(model: Model): Model;
}

const same = (a: unknown, b: unknown) => a !== null && String(a) === String(b);
const has = (ids: Id[], id: Id | null) => ids.some((each) => same(id, each));

function upsert<T extends { _id: Id }>(list: T[], records: T[], at = list.length) {
  const result = [...list];
  for (const record of records) {
    const index = result.findIndex(({ _id }) => same(_id, record._id));
    if (index < 0) result.splice(at++, 0, record);
    else result[index] = { ...result[index], ...record, _id: result[index]._id };
  }
  return result;
}

const joined = ({ tasks, users }: Model) =>
  tasks.map((task) => ({ ...task, refs: { assignee: users.find((user) => same(task.assignee, user._id)) } }));

const IDS: Id[] = [0, '0', 1, '1', 2, '', 'constructor', '__proto__'];
const id = fc.constantFrom(...IDS);
const ids = fc.array(id, { maxLength: 3 });
const text = fc.constantFrom('x', 'y', 'z');
const fields = { title: text, assignee: id, tags: fc.array(text, { maxLength: 1 }) };
const plain = { noNullPrototype: true };
const patch = fc.record(fields, { ...plain, requiredKeys: [] });
const taskList = fc.array(fc.record({ _id: id, ...fields }, { ...plain, requiredKeys: ['_id'] }), { maxLength: 5 });
const userList = fc.array(fc.record({ _id: id, name: text }, plain), { maxLength: 4 });

function write<A extends unknown[]>(
  name: string,
  args: { [K in keyof A]: fc.Arbitrary<A[K]> },
  real: (store: Tasks, ...args: A) => void,
  naive: (model: Model, ...args: A) => Partial<Model>,
): fc.Arbitrary<Write> {
  return fc.tuple<A>(...args).map((given) => ({
    name,
    [fc.toStringMethod]: () => `${name} ${JSON.stringify(given)}`,
    real: (store) => real(store, ...given),
    naive: (model) => ({ ...model, ...naive(model, ...given) }),
  }));
}

const single = fc.oneof(
  write(
    'initialize',
    [taskList, userList],
    (store, tasks, users) => store.initializeWithReferences(tasks, { users }),
    (_, tasks, users) => ({ tasks: upsert<Task>([], tasks), users: upsert([], users) }),
  ),
  write(
    'add',
    [taskList, userList, fc.boolean(), fc.option(id, { nil: undefined })],
    (store, tasks, users, prepend, afterId) => store.addWithReferences(tasks, { users }, { prepend, afterId }),
    (model, tasks, users, prepend, afterId) => {
      const at = model.tasks.findIndex(({ _id }) => same(_id, afterId)) + 1 || (prepend ? 0 : model.tasks.length);
      return { tasks: upsert(model.tasks, tasks, at), users: upsert(model.users, users) };
    },
  ),
  write(
    'update',
    [ids, patch],
    (store, match, changes) => store.update(match, changes),
    ({ tasks }, match, changes) => ({ tasks: tasks.map((t) => (has(match, t._id) ? { ...t, ...changes } : t)) }),
  ),
  write(
    're-key',
    [id, id],
    (store, from, to) => store.update(from, { _id: to }),
    ({ tasks, activeId }, from, to) => {
      const taken = tasks.map(({ _id }) => _id);
      if (same(from, to) || !has(taken, from)) return {};
      if (has(taken, to)) throw new RefstoreError('ID_IN_USE', '');
      return {
        tasks: tasks.map((task) => (same(task._id, from) ? { ...task, _id: to } : task)),
        activeId: same(activeId, from) ? to : activeId,
      };
    },
  ),
  write(
    'remove',
    [ids],
    (store, match) => store.remove(match),
    ({ tasks, activeId }, match) => ({
      tasks: tasks.filter((task) => !has(match, task._id)),
      activeId: has(match, activeId) && tasks.some((task) => same(activeId, task._id)) ? null : activeId,
    }),
  ),
  write(
    'move',
    [id, fc.nat(6)],
    (store, which, index) => store.move(which, index),
    ({ tasks }, which, index) => {
      const rest = tasks.filter((task) => !same(task._id, which));
      rest.splice(index, 0, ...tasks.filter((task) => same(task._id, which)));
      return { tasks: rest };
    },
  ),
  write(
    'updateReferences',
    [userList],
    (store, users) => store.updateReferences({ users }),
    (model, users) => ({ users: upsert(model.users, users) }),
  ),
  write(
    'removeReferences',
    [ids],
    (store, match) => store.removeReferences('users', match),
    ({ users }, match) => ({ users: users.filter((user) => !has(match, user._id)) }),
  ),
  write(
    'setActive',
    [id],
    (store, activeId) => store.setActive(activeId),
    (_, activeId) => ({ activeId }),
  ),
);

const batch = fc
  .tuple(fc.array(single, { maxLength: 4 }), fc.boolean(), fc.boolean())
  .map(([writes, reads, fails]): Write => ({
    name: 'batch',
    [fc.toStringMethod]: () => `batch ${fc.stringify({ writes, reads, fails })}`,
    real: (store) =>
      store.batch(() => {
        for (const each of writes) {
          each.real(store);
          if (reads) expect(store.entitiesWithRefs()).toHaveLength(store.snapshot.entities!.length);
        }
        if (fails) store.add({} as never);
      }),
    naive: (model) => {
      const result = writes.reduce((current, each) => each.naive(current), model);
      if (fails) throw new RefstoreError('MISSING_ID', '');
      return result;
    },
  }));

function attempt(run: () => void) {
  try {
    run();
    return 'ok';
  } catch (error) {
    if (error instanceof RefstoreError) return error.code;
    throw error;
  }
}

const json = (value: unknown) =>
  JSON.stringify(value, (_, each) => (each?.constructor === Object ? Object.entries(each).sort() : each));

it.each(['watched', 'read now and then'])('agrees with a naive model through random writes, %s', (mode) => {
  const steps = fc.array(fc.tuple(fc.oneof({ arbitrary: single, weight: 4 }, batch), fc.boolean()), {
    minLength: 15,
    maxLength: 30,
  });
  const property = fc.property(steps, (history) => {
    const store = new Tasks({ entities: [], references: { users: [] } as never });
    const selectors = IDS.map((each) => store.selectEntityWithRefs(each));
    const emitted = mode === 'watched' ? collect(store.entitiesWithRefs$).values : undefined;
    let model: Model = { tasks: [], users: [], activeId: null };
    let last: { rows: readonly Task[]; json: string; state: unknown } | undefined;

    for (const [step, reads] of history) {
      const outcome = attempt(() => (model = step.naive(model)));
      expect(attempt(() => step.real(store))).toBe(outcome);
      if (!reads && !emitted) {
        last = undefined;
        continue;
      }

      const selected = selectors.map((selector) => selector());
      const rows = store.entitiesWithRefs();
      const { entities, references, activeId = null } = store.snapshot;
      expect(json([entities, references?.users, activeId])).toBe(json([model.tasks, model.users, model.activeId]));
      expect(json(rows)).toBe(json(joined(model)));
      expect(IDS.filter((each, i) => selected[i] !== rows.find((row) => same(row._id, each)))).toEqual([]);
      if (emitted) expect(emitted.at(-1)).toBe(rows);

      if (last) {
        expect(json(last.rows)).toBe(last.json);
        if (outcome !== 'ok') expect([rows === last.rows, store.snapshot === last.state]).toEqual([true, true]);
        // Within a batch a row may change and change back, and is then a new object with the old values.
        if (step.name !== 'batch') {
          const before = new Map(last.rows.map((row) => [json(row), row]));
          expect(rows.filter((row) => (before.get(json(row)) ?? row) !== row)).toEqual([]);
          expect(rows === last.rows).toBe(json(rows) === last.json);
        }
      }
      last = { rows, json: json(rows), state: store.snapshot };
    }
  });
  fc.assert(property, { seed: 20_240_229, numRuns: 150 });
});
