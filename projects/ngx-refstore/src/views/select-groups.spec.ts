import { signal } from '@angular/core';
import { selectGroups } from 'ngx-refstore';
import { reruns, thrownBy } from '../store/store.fixture';
import { board, due, failedBatch, ids, spied, status, type Task, Tasks } from './views.fixture';

const withStatuses = (...statuses: Task['status'][]) => new Tasks(statuses.map((status, _id) => ({ _id, status })));

it('gives the keys, and the rows and count of each', () => {
  const groups = selectGroups(board(), status, { where: (task) => task.status !== 'hold', orderBy: due });
  expect([groups.keys(), ids(groups.rows('open')), groups.count('open')]).toEqual([['done', 'open'], 'ba', 2]);
  expect([groups.rows('hold'), groups.count('hold')]).toEqual([[], 0]);
});

it("takes 7 and '7' as one key, spelled as it was first returned", () => {
  const groups = selectGroups(withStatuses(7, '7', '8', 8), status);
  expect([groups.keys(), ids(groups.rows('7')), groups.count(8)]).toEqual([[7, '8'], '01', 2]);
});

it('sorts the keys as orderBy would, and takes a missing one as null', () => {
  const groups = selectGroups(withStatuses(undefined, 'null', 10, '__proto__', NaN, 9, '', null, 0), status);
  expect(groups.keys()).toEqual([0, 9, 10, '', '__proto__', 'null', null]);
  expect([null, undefined, 'null', 'constructor'].map((key) => ids(groups.rows(key)))).toEqual(['047', '047', '1', '']);
  expect(selectGroups(board(), (task) => task.status === 'open').keys()).toEqual([false, true]);
});

it('puts a row into each group of an array, once', () => {
  const store = new Tasks([{ _id: 'a', tags: ['x', 1, '1'] }, { _id: 'b', tags: [] }, { _id: 'c' }]);
  const groups = selectGroups(store, (task) => task.tags);
  const all = () => groups.keys().map((key) => `${key}: ${ids(groups.rows(key))}`);
  expect(all()).toEqual(['1: a', 'x: a', 'null: c']);
  store.update(['a', 'b'], { tags: ['x', null] });
  expect(all()).toEqual(['x: ab', 'null: abc']);
});

it('has a window for each group, whose functions get the key and run none of the others', () => {
  const [keyOf, offset] = [spied((task) => task.assignee), signal(0)];
  const groups = selectGroups(board(), keyOf, { offset: (key) => (key === 'ann' ? offset() : 0), limit: 1 });
  const bobs = groups.rows('bob');
  expect([ids(groups.rows('ann')), groups.count('ann'), keyOf.ran()]).toEqual(['a', 2, 'abcd']);
  offset.set(1);
  expect([ids(groups.rows('ann')), groups.rows('bob') === bobs, keyOf.ran()]).toEqual(['c', true, '']);
});

it('wakes only the readers whose own part changed', () => {
  const store = board();
  const groups = selectGroups(store, status);
  const reads: Record<string, () => unknown> = { keys: groups.keys };
  for (const key of ['open', 'done', 'hold', 'new']) {
    reads[key] = () => groups.rows(key);
    reads[`#${key}`] = () => groups.count(key);
  }
  const runs: string[] = [];
  const flushes = Object.entries(reads).map(([name, read]) => reruns(() => (read(), runs.push(name))));
  const woken = (id: string, patch: Partial<Task>) => {
    runs.length = 0;
    store.update(id, patch);
    flushes[0]();
    return runs.join(' ');
  };
  expect(woken('a', { title: 'A' })).toBe('open');
  expect(woken('a', { status: 'done' })).toBe('open #open done #done');
  expect(woken('d', { status: 'new' })).toBe('keys hold #hold new #new');
  expect(woken('d', { status: 'hold' })).toBe('keys hold #hold new #new');
});

it('keeps the arrays that come out the same when all rows are grouped again', () => {
  const hidden = signal('');
  const groups = selectGroups(board(), status, { where: (task) => task._id !== hidden() });
  const before = [groups.keys(), groups.rows('done'), groups.rows('open')];
  hidden.set('a');
  const after = [groups.keys(), groups.rows('done'), groups.rows('open')];
  expect(after.map((array, index) => array === before[index])).toEqual([true, true, false]);
});

it('is right after a failed batch that emptied a group', () => {
  const store = board();
  const groups = selectGroups(store, status);
  const keys = groups.keys();
  failedBatch(store, () => (store.remove('c'), expect(groups.keys()).toEqual(['hold', 'open'])));
  expect([groups.keys() === keys, ids(groups.rows('done'))]).toEqual([true, 'c']);
});

it('refuses a key that is an object, until the row has another', () => {
  const store = board();
  const groups = selectGroups(store, (task) => task.tags ?? []);
  store.update('a', { tags: ['x', new Date() as never] });
  for (const read of [groups.keys, () => groups.rows('x'), () => groups.count('y')]) {
    expect(thrownBy(read).message).toContain("selectGroups: a group's key is a Date");
  }
  store.update('a', { tags: ['y'] });
  expect(groups.keys()).toEqual(['y']);
  expect(thrownBy(() => groups.rows({} as never)).code).toBe('INVALID_ARGUMENT');
  expect(thrownBy(() => selectGroups(store, 'status' as never)).message).toContain('the key function is "status"');
});
