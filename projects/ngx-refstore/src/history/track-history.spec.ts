import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { Store, StoreFactory, trackHistory } from 'ngx-refstore';
import { loadedTasks, sameRows, Tasks } from '../entity/tasks.fixture';
import { collect, reruns, scoped, thrownBy } from '../store/store.fixture';

function counter(options?: Parameters<typeof trackHistory<{ count: number; note?: string }>>[1]) {
  const store = new Store<{ count: number; note?: string }>({ count: 0 });
  const history = trackHistory(store, options);
  return { store, history, can: () => [history.canUndo(), history.canRedo()] };
}

it('undoes and redoes one write at a time, and does nothing at either end', () => {
  const { store, history, can } = counter();
  const counts = collect(store.select$(({ count }) => count));
  expect(can()).toEqual([false, false]);
  store.update({ count: 1 });
  store.update({ count: 2 });
  expect(can()).toEqual([true, false]);

  for (let step = 0; step < 3; step++) history.undo();
  expect(can()).toEqual([false, true]);
  for (let step = 0; step < 3; step++) history.redo();
  expect(counts.values).toEqual([0, 1, 2, 1, 0, 1, 2]);
});

it('takes a batch for one step, and a failed one or a write of equal values for none', () => {
  const { store, history, can } = counter();
  store.batch(() => [1, 2, 3].forEach((count) => store.update({ count })));
  store.update({ count: 3 });
  thrownBy(() => store.batch(() => (store.update({ count: 4 }), store.update(null as never))));
  history.undo();
  expect([store.snapshot.count, ...can()]).toEqual([0, false, true]);
});

it('drops the redo steps on a new write', () => {
  const { store, history, can } = counter();
  store.update({ count: 1 });
  history.undo();
  store.update({ count: 5 });
  history.redo();
  expect([store.snapshot.count, ...can()]).toEqual([5, true, false]);
});

it.each([
  [undefined, 50],
  [2, 148],
  [0, 150],
  [Infinity, 0],
])('with the limit %s, goes back from 150 to %s', (limit, oldest) => {
  const { store, history } = counter({ limit });
  for (let count = 1; count <= 150; count++) store.update({ count });
  while (history.canUndo()) history.undo();
  expect(store.snapshot.count).toBe(oldest);
});

it.each([-1, NaN])('refuses the limit %s', (limit) => {
  expect(thrownBy(() => counter({ limit }))).toMatchObject({ code: 'INVALID_ARGUMENT' });
});

it('leaves the keys that it does not track, and keeps the redo steps through writes to them', () => {
  const { store, history } = counter({ keys: ['note'] });
  store.update({ note: 'a', count: 1 });
  history.undo();
  expect(store.snapshot).toStrictEqual({ count: 1 });
  store.update({ count: 2 });
  history.redo();
  expect(store.snapshot).toStrictEqual({ count: 2, note: 'a' });
});

it('forgets the steps on clear, and keeps the state', () => {
  const { store, history, can } = counter();
  store.update({ count: 1 });
  store.update({ count: 2 });
  history.undo();
  history.clear();
  expect([store.snapshot.count, ...can()]).toEqual([1, false, false]);
});

it('cannot go back to before a logout', () => {
  const { store, can } = scoped(() => counter()).value;
  store.update({ count: 1 });
  TestBed.inject(StoreFactory).clearAll();
  expect(can()).toEqual([false, false]);
});

it('keeps the identity of untouched rows, joined too, and gives a touched one its old object', () => {
  const store = loadedTasks();
  const history = trackHistory(store);
  const [entities, rows] = [store.entities(), store.entitiesWithRefs()];
  store.update('b', { title: 'Changed' });
  store.joined();
  history.undo();
  expect(store.joined()).toEqual(['b']);
  expect(sameRows(store.entities(), entities)).toEqual([true, true, true]);
  expect(sameRows(store.entitiesWithRefs(), rows)).toEqual([true, false, true]);

  store.updateReferences({ users: [{ _id: 'u2', name: 'Rob' }] });
  history.undo();
  expect(store.assignees()).toEqual(['Ann', 'Bob', 'Ann']);
});

it('goes back through records that came alone before their table was known', () => {
  const store = new Tasks();
  store.updateReferences({ users: { _id: 'u1', name: 'Ann' } });
  const history = trackHistory(store);
  store.updateReferences({ users: { _id: 'u1', name: 'Anna' } });
  store.updateReferences({ users: [{ _id: 'u2', name: 'Bob' }] });
  history.undo();
  history.undo();
  expect(store.snapshot.references).toStrictEqual({ users: [{ _id: 'u1', name: 'Ann' }] });
  history.redo();
  history.redo();
  expect(store.snapshot.references?.users.map(({ name }) => name)).toEqual(['Anna', 'Bob']);
});

it('takes a batch whose writes to a row cancel out for no step', () => {
  const store = loadedTasks();
  const history = trackHistory(store);
  store.batch(() => ['Changed', 'A'].forEach((title) => store.update('a', { title })));
  expect(history.canUndo()).toBe(false);
});

it('is undone itself with a batch that fails, and sees the earlier writes of one that does not', () => {
  const { store, history, can } = counter();
  store.update({ count: 1 });
  thrownBy(() => store.batch(() => (history.undo(), store.update(null as never))));
  expect([store.snapshot.count, ...can()]).toEqual([1, true, false]);

  store.batch(() => (store.update({ count: 2 }), history.undo()));
  expect([store.snapshot.count, ...can()]).toEqual([1, true, true]);
});

it('lets a subscriber undo the write that it hears of', () => {
  const { store, history, can } = counter();
  store.state$.subscribe(({ count }) => count < 0 && history.undo());
  store.update({ count: 1 });
  store.update({ count: -1 });
  expect([store.snapshot.count, ...can()]).toEqual([1, true, true]);
});

it('subscribes an effect that undoes to nothing', () => {
  const { store, history } = counter();
  const runs = reruns(() => (history.undo(), history.redo(), history.clear()));
  store.update({ count: 1 });
  expect(runs()).toBe(0);
});

it('ends with the injector that it was made in, though the store lives on', () => {
  const store = new Store({ count: 0 });
  const { value: history, destroy } = scoped(() => trackHistory(store));
  store.update({ count: 1 });
  destroy();
  store.update({ count: 2 });
  history.undo();
  expect([store.snapshot.count, history.canUndo()]).toEqual([2, false]);
});

it('goes through the same states as a list of snapshots', () => {
  const id = fc.constantFrom('a', 'b', 'c', 'd');
  const step = fc.tuple(
    fc.constantFrom('add', 'edit', 'remove', 'move', 'user', 'active', 'clear', 'undo', 'undo', 'redo'),
    id,
    fc.nat(3),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
      const store = new Tasks();
      const history = trackHistory(store);
      const states = [store.snapshot];
      let position = 0;
      for (const [kind, _id, n] of steps) {
        if (kind === 'undo' || kind === 'redo') {
          history[kind]();
          position = Math.max(0, Math.min(states.length - 1, position + (kind === 'undo' ? -1 : 1)));
          expect(store.snapshot).toStrictEqual(states[position]);
          continue;
        }
        const before = store.snapshot;
        if (kind === 'add') store.add({ _id }, { prepend: n > 1 });
        if (kind === 'edit') store.update(_id, { title: `T${n}` });
        if (kind === 'remove') store.remove(_id);
        if (kind === 'move') store.move(_id, n);
        if (kind === 'user') store.updateReferences({ users: [{ _id, name: `U${n}` }] });
        if (kind === 'active') store.setActive(_id);
        if (kind === 'clear') store.clear();
        if (store.snapshot !== before) states.splice(++position, Infinity, store.snapshot);
      }
    }),
    { seed: 7, numRuns: 200 },
  );
});
