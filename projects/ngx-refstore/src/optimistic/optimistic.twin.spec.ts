import fc from 'fast-check';
import { beginOptimistic, type OptimisticChange, trackHistory } from 'ngx-refstore';
import { board, type State, Tasks } from '../entity/tasks.fixture';

// Here the oracle is a store that has never seen a guess, so these cover every kind of write and key of the state.

type Write = (store: Tasks) => void;

const id = fc.constantFrom('a', 'b', 'c', 'd', 'e', '__proto__');
const user = fc.constantFrom('u1', 'u2', 'u3');
const text = fc.constantFrom('x', 'y');
const named = <T extends unknown[]>(name: string, args: fc.Arbitrary<T>, write: (store: Tasks, ...args: T) => void) =>
  args.map((values): Write =>
    Object.assign((store: Tasks) => write(store, ...values), { toString: () => name + JSON.stringify(values) }),
  );

const edits = [
  named(
    'add',
    fc.tuple(fc.array(id, { maxLength: 2 }), text, fc.boolean(), fc.option(id, { nil: undefined, freq: 2 })),
    (store, ids, title, prepend, afterId) =>
      store.add(
        ids.map((_id) => ({ _id, title })),
        { prepend, afterId },
      ),
  ),
  named('update', fc.tuple(id, user), (store, each, assignee) => store.update(each, { assignee })),
  named('append', fc.tuple(text), (store, end) =>
    store.update(
      (task) => task.assignee === 'u1',
      ({ title }) => ({ title: title + end }),
    ),
  ),
  named('remove', fc.tuple(id), (store, each) => store.remove(each)),
  named('move', fc.tuple(id, fc.integer({ min: -1, max: 5 })), (store, each, to) => store.move(each, to)),
  named('setActive', fc.tuple(fc.option(id)), (store, each) => store.setActive(each)),
  named('filter', fc.tuple(text), (store, end) => store.update((state) => ({ ...state, filter: state.filter + end }))),
  named('user', fc.tuple(user, text), (store, _id, name) => store.updateReferences({ users: [{ _id, name }] })),
  named('team', fc.tuple(text), (store, _id) => store.updateReferences({ teams: [{ _id, name: _id }] })),
  named(
    'project',
    fc.tuple(fc.oneof(fc.record({ name: text }), fc.record({ _id: fc.constant('p'), color: text }))),
    (store, project) => store.updateReferences({ project: { ...project } }),
  ),
  named('removeUser', fc.tuple(user), (store, each) => store.removeReferences('users', each)),
  named('rekey', fc.tuple(id, id), (store, from, _id) => store.update(from, { _id })),
];
const replacements = [
  named('initialize', fc.tuple(fc.uniqueArray(id)), (store, ids) =>
    store.initialize(
      ids.map((_id) => ({ _id })),
      { count: 20, pageSize: 4 },
    ),
  ),
  named('one', fc.tuple(id), (store, _id) => store.initialize({ _id })),
  named('next', fc.tuple(), (store) => store.next(initial())),
  named('clear', fc.tuple(), (store) => store.clear()),
  named('page', fc.tuple(id, fc.boolean()), (store, _id, prepend) =>
    store.add({ _id }, { prepend, addByPagination: true, autoGotoLastPage: true }),
  ),
];

function initial(): State {
  const { entities, users } = board();
  return {
    entities,
    references: { users } as State['references'],
    pagination: { count: 9, pageCount: 3, pageSize: 3 },
    filter: '',
    activeId: 'b',
  };
}

/** Some writes are refused, such as an id that is taken. */
function attempt<R>(write: () => R): R | undefined {
  try {
    return write();
  } catch (error) {
    expect(['ID_IN_USE', 'SINGLE_ENTITY']).toContain((error as { code?: string }).code ?? error);
    return undefined;
  }
}

const seen = (store: Tasks) => ({ state: store.snapshot, rows: store.entitiesWithRefs() });
const options = { seed: 17, numRuns: Number(process.env['HISTORIES'] ?? 200) };

test('guesses that are rolled back leave no trace, whatever came between', () => {
  const step = fc.oneof(
    fc.record({ guess: fc.oneof(...edits, replacements[4]) }),
    fc.record({ write: fc.oneof(...edits, ...replacements) }),
    fc.record({ rollback: fc.nat() }),
  );
  const property = fc.property(fc.array(step, { maxLength: 50, size: 'max' }), (steps) => {
    const [store, twin] = [new Tasks(initial()), new Tasks(initial())];
    const histories = [store, twin].map((each) => trackHistory(each));
    const guesses: (OptimisticChange | undefined)[] = [];
    for (const each of steps) {
      if ('guess' in each) guesses.push(attempt(() => beginOptimistic(() => each.guess(store))));
      else if ('write' in each) for (const target of [store, twin]) attempt(() => each.write(target));
      else guesses.splice(each.rollback % guesses.length, 1)[0]?.rollback();
      if (!guesses.length) expect(seen(store)).toEqual(seen(twin));
    }
    for (const guess of guesses) guess?.rollback();
    expect(seen(store)).toEqual(seen(twin));
    for (const history of histories) history.undo();
    expect(seen(store)).toEqual(seen(twin));
  });
  fc.assert(property, options);
});

test('guesses show as plain writes do, and confirming them in any order changes nothing on show', () => {
  const step = fc.oneof(
    { weight: 2, arbitrary: fc.record({ guess: fc.oneof(...edits) }) },
    fc.record({ commit: fc.nat() }),
  );
  const property = fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
    const [store, twin] = [new Tasks(initial()), new Tasks(initial())];
    const guesses: (OptimisticChange | undefined)[] = [];
    for (const each of [...steps, ...steps.map((_, commit) => ({ commit: commit * 7 }))]) {
      const before = store.entities();
      if ('guess' in each) {
        guesses.push(attempt(() => beginOptimistic(() => each.guess(store))));
        attempt(() => each.guess(twin));
      } else {
        guesses.splice(each.commit % guesses.length, 1)[0]?.commit();
        expect(store.entities()).toBe(before);
      }
      expect(seen(store)).toEqual(seen(twin));
    }
    // Shows the confirmed order, and that the store goes on as any other.
    for (const target of [store, twin]) target.move('a', 2);
    expect(seen(store)).toEqual(seen(twin));
  });
  fc.assert(property, options);
});
