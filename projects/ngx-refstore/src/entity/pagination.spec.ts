import type { Id } from 'ngx-refstore';
import { Tasks, tasks } from './tasks.fixture';

function page(ids: Id[], pageIndex: number, count: number) {
  const store = new Tasks();
  store.initialize(tasks(...ids), { count, pageCount: Math.ceil(count / 3), pageIndex, pageSize: 3 });
  return store;
}

it('counts the rows really added or removed', () => {
  const store = page([1, 2, 3], 1, 6);
  store.add(tasks(3, 4, 4));
  expect(store.pagination()).toEqual({ count: 7, pageCount: 3, pageIndex: 1, pageSize: 3 });
  store.remove([1, 1, 2, 'nope']);
  expect(store.pagination()).toEqual({ count: 5, pageCount: 2, pageIndex: 1, pageSize: 3 });
});

it('is left alone by writes that add or remove nothing', () => {
  const store = page([1], 1, 9);
  const before = store.pagination();
  store.add({ _id: 1, title: 'x' }, { autoGotoLastPage: true });
  store.remove('nope');
  store.update(1, { _id: 2 });
  expect(store.pagination()).toBe(before);
});

it('takes numbers that came as text, and a pagination with gaps', () => {
  const store = new Tasks({ entities: [], pagination: { count: '9', pageSize: '3' } as never });
  store.add(tasks(1));
  expect(store.pagination()).toMatchObject({ count: 10, pageCount: 4 });
  store.update({ pagination: { pageIndex: 2 } });
  store.add(tasks(2), { addByPagination: true, autoGotoLastPage: true });
  expect([store.pagination(), store.ids()]).toEqual([{ pageIndex: 2 }, [1, 2]]);
});

it('is cleared by clearPagination', () => {
  const store = page([1], 1, 1);
  store.clearPagination();
  store.add(tasks(2));
  expect(store.pagination()).toBeUndefined();
});

it.each([
  [{}, [1, 2, 'x']],
  [{ prepend: true }, ['x', 'y', 1]],
  [{ afterId: 1 }, [1, 'x', 'y']],
  [{ prepend: true, autoGotoLastPage: true }, ['x', 'y', 1]],
])('addByPagination with %j never outgrows the page, and counts every row', (options, ids) => {
  const store = page([1, 2], 1, 2);
  store.add(tasks('x', 'y'), { ...options, addByPagination: true });
  expect([store.ids(), store.pagination()]).toEqual([ids, { count: 4, pageCount: 2, pageIndex: 1, pageSize: 3 }]);
});

it('autoGotoLastPage turns to the last page', () => {
  const store = page([1, 2, 3], 1, 6);
  store.add(tasks('x'), { autoGotoLastPage: true });
  expect([store.ids(), store.pagination()?.pageIndex]).toEqual([[1, 2, 3, 'x'], 3]);
});

it.each([
  ['has room', page([4], 2, 4), [4, 'x', 'y'], 2],
  ['overflows', page([4, 5], 2, 5), ['y'], 3],
  ['was not on show', page([1, 2, 3], 1, 4), ['x', 'y'], 2],
])('both options show what is known of a last page that %s', (_, store, ids, pageIndex) => {
  store.add(tasks('x', 'y'), { addByPagination: true, autoGotoLastPage: true });
  expect([store.ids(), store.pagination()?.pageIndex]).toEqual([ids, pageIndex]);
});
