import { ChangeDetectionStrategy, Component, computed, isSignal, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { selectRows, Store, type ViewOptions } from 'ngx-refstore';
import { collect, reruns, thrownBy } from '../store/store.fixture';
import { board, due, failedBatch, ids, spied, type Task, Tasks } from './views.fixture';

const isOpen = (task: Task) => task.status === 'open';

it('is a Signal of the joined rows that match, with a count before the window', () => {
  const store = board();
  const view = selectRows(store, { where: (task) => task.status !== 'hold', orderBy: due, offset: 1, limit: 1 });
  expect([ids(view()), view.count(), isSignal(view), isSignal(view.count)]).toEqual(['c', 3, true, true]);
  expect(view()[0]).toBe(store.entitiesWithRefs()[2]);
});

describe('orderBy', () => {
  const sorted = (keys: Task['due'][], orderBy: ViewOptions<Task>['orderBy']) =>
    ids(selectRows(new Tasks(keys.map((due, _id) => ({ _id, due }))), { orderBy })());

  it.each<[string, Task['due'][]]>([
    ['numbers', [10, -Infinity, 9]],
    ['text', ['b', 'Z', 'a']],
    ['Dates', [new Date(30), new Date(4), new Date(20)]],
    ['numbers before text', ['1', 2, 3]],
  ])('compares %s by value', (_, keys) => {
    expect([sorted(keys, due), sorted(keys, { by: due, descending: true })]).toEqual(['120', '021']);
  });

  it('puts false before true, and takes equal Dates as a tie', () => {
    expect([sorted([true, false], due), sorted([new Date(1), new Date(1), new Date(0)], due)]).toEqual(['10', '201']);
  });

  it('puts null, undefined, NaN and invalid Dates last either way', () => {
    const keys = [null, 2, NaN, undefined, 1, new Date(NaN)];
    expect([sorted(keys, due), sorted(keys, { by: due, descending: true })]).toEqual(['410235', '140235']);
  });

  it('compares text with a collator', () => {
    const collator = new Intl.Collator('en', { numeric: true });
    expect(sorted(['Z', 'a10', null, 'a9'], { by: due, collator })).toBe('3102');
  });

  it('breaks ties by the later keys, and follows a change of a reference', () => {
    const store = board();
    const view = selectRows(store, { orderBy: [(task) => task.refs.assignee?.name, { by: due, descending: true }] });
    expect(ids(view())).toBe('acdb');
    store.updateReferences({ users: [{ _id: 'ann', name: 'Zoe' }] });
    expect(ids(view())).toBe('dbac');
  });

  it("keeps the source's order for ties, and without it", () => {
    const store = board();
    const views = [selectRows(store), selectRows(store, { orderBy: { by: isOpen, descending: true } })];
    expect(views.map((view) => ids(view()))).toEqual(['abcd', 'abcd']);
    store.move('d', 0);
    store.add({ _id: 'e', status: 'open' }, { afterId: 'a' });
    expect(views.map((view) => ids(view()))).toEqual(['daebc', 'aebdc']);
  });

  it('keeps that order when rows go into the same gap again and again', () => {
    const store = board();
    const view = selectRows(store);
    for (let _id = 0; _id < 700; _id++) {
      store.add({ _id }, { afterId: 'a' });
      expect(ids(view())).toBe(ids(store.entities()));
    }
  });
});

describe('the functions', () => {
  it('do not run until the view is read, and then for the changed rows alone', () => {
    const store = board();
    const [where, by] = [spied(isOpen), spied(due)];
    const view = selectRows(store, { where, orderBy: by });
    const ran = () => (view(), [where.ran(), by.ran()]);
    store.update('a', { due: 5 });
    expect(where.ran()).toBe('');
    expect(ran()).toEqual(['abcd', 'ab']);

    store.update('a', { due: 6 });
    store.update('a', { due: 7 });
    expect(where.ran()).toBe('');
    expect(ran()).toEqual(['a', 'a']);
    store.updateReferences({ users: [{ _id: 'bob', name: 'Rob' }] });
    expect(ran()).toEqual(['bd', 'b']);
    store.add({ _id: 'e' });
    store.remove('b');
    store.move('c', 0);
    expect(ran()).toEqual(['e', '']);
  });

  it('run once for a changed row, however far behind the view is', () => {
    const store = board();
    const where = spied(isOpen);
    const [behind, current] = [selectRows(store, { where }), selectRows(store)];
    behind();
    where.ran();
    store.update('c', { status: 'open' });
    for (let due = 0; due < 5000; due++) {
      store.update('d', { due });
      current();
    }
    expect([ids(behind()), where.ran()]).toEqual(['abc', 'cd']);
  });

  it('run for all rows when a Signal that they read changes', () => {
    const wanted = signal('OPEN');
    const lowerCase = computed(() => wanted().toLowerCase());
    const where = spied((task) => task.status === lowerCase());
    const view = selectRows(board(), { where });
    expect([ids(view()), where.ran()]).toEqual(['ab', 'abcd']);
    wanted.set('Open');
    expect([ids(view()), where.ran()]).toEqual(['ab', '']);
    wanted.set('done');
    expect([ids(view()), where.ran()]).toEqual(['c', 'abcd']);
  });

  it('still follow a Signal that the last changed row did not read, or that only it read', () => {
    const store = board();
    const [showsDone, showsNew] = [signal(false), signal(false)];
    const view = selectRows(store, {
      where: ({ status }) => (status === 'done' && showsDone()) || (status === 'new' && showsNew()),
    });
    let shown = '';
    const flush = reruns(() => (shown = ids(view())));
    store.update('a', { status: 'new' });
    flush();
    showsNew.set(true);
    expect((flush(), shown)).toBe('a');
    store.update('b', { title: 'B' });
    flush();
    showsDone.set(true);
    expect((flush(), shown)).toBe('ac');
  });

  it('run for the rows whose join read a Signal that changed', () => {
    const mark = signal('x');
    const store = Object.assign(board(), {
      onCombineRefs: (task: Task) => task._id === 'c' && (task.title = mark()),
    });
    const where = spied((task) => task.title === 'y');
    const view = selectRows(store, { where });
    expect([ids(view()), where.ran()]).toEqual(['', 'abcd']);
    mark.set('y');
    store.entitiesWithRefs();
    expect([ids(view()), where.ran()]).toEqual(['c', 'c']);
    mark.set('z');
    expect([ids(view()), where.ran()]).toEqual(['', 'c']);
  });

  it('do not run when the window moves', () => {
    const [offset, limit, where, by] = [signal(0), signal(2), spied(() => true), spied(due)];
    const view = selectRows(board(), { where, orderBy: by, offset, limit });
    expect([ids(view()), where.ran(), by.ran()]).toEqual(['bd', 'abcd', 'abcd']);
    const shown = [() => offset.set(1), () => limit.set(9), () => offset.set(4)].map((move) => (move(), ids(view())));
    expect([shown, where.ran(), by.ran()]).toEqual([['dc', 'dca', ''], '', '']);
  });
});

describe('a reader hears only of its own part', () => {
  it('keeps the array through a write outside the window, and never changes one that it gave', () => {
    const store = board();
    const view = selectRows(store, { orderBy: due, limit: 2 });
    const before = view();
    const woken = reruns(view);
    store.update('a', { due: 9 });
    store.add({ _id: 'e', due: 5 });
    expect([view() === before, woken()]).toEqual([true, 0]);
    store.update('a', { due: 0 });
    expect([ids(view()), ids(before), woken()]).toEqual(['ab', 'bd', 1]);
  });

  it('does not wake a count for a retitled row', () => {
    const store = board();
    const woken = reruns(selectRows(store, { where: isOpen }).count);
    store.update('a', { title: 'A' });
    expect(woken()).toBe(0);
    store.update('a', { status: 'done' });
    expect(woken()).toBe(1);
  });

  it('is not upset by a caller who sorts what it got', () => {
    const store = board();
    const view = selectRows(store, { orderBy: due });
    (view() as Task[]).reverse();
    store.remove('d');
    expect(ids(view())).toBe('bca');
  });
});

describe('a Signal of an array', () => {
  const [a, b, c] = ['a', 'b', 'c'].map((_id): Task => ({ _id }));

  it('may be undefined, and only new objects meet the functions', () => {
    const tasks = signal<Task[] | undefined>(undefined);
    const where = spied(() => true);
    const view = selectRows(tasks, { where });
    const after = (value: Task[] | undefined) => (tasks.set(value), [ids(view()), where.ran()]);
    expect([view(), view.count()]).toEqual([[], 0]);
    expect(after([a, b])).toEqual(['ab', 'ab']);
    expect(after([c, b, a])).toEqual(['cba', 'c']);
    expect(after([a, { ...b }, c])).toEqual(['abc', 'b']);
    expect(after(undefined)).toEqual(['', '']);
  });

  it('may hold anything, and the same thing twice', () => {
    const values = signal([3, undefined, 0, 3, NaN]);
    const view = selectRows(values, { orderBy: (value) => value });
    expect(view()).toEqual([0, 3, 3, undefined, NaN]);
    values.set([NaN, 3, undefined, 0, 0]);
    expect(view()).toEqual([0, 0, 3, NaN, undefined]);
  });

  it('is followed when its owner changes the last array before setting a copy', () => {
    const mine = [a];
    const tasks = signal(mine);
    const view = selectRows(tasks);
    view();
    mine.push(b);
    tasks.set([...mine]);
    expect(ids(view())).toBe('ab');
  });
});

describe('another view', () => {
  it('tells which rows changed, and gives its order', () => {
    const store = board();
    const where = spied((task) => task.status !== 'hold');
    const view = selectRows(selectRows(store, { orderBy: due }), { where });
    expect([ids(view()), where.ran().length]).toEqual(['bca', 4]);
    store.update('a', { due: 0 });
    expect([ids(view()), where.ran()]).toEqual(['abc', 'a']);
  });

  it('gives just its window', () => {
    const store = board();
    const view = selectRows(selectRows(store, { orderBy: due, limit: 2 }), { orderBy: { by: due, descending: true } });
    expect(ids(view())).toBe('db');
    store.remove('b');
    expect([ids(view()), view.count()]).toEqual(['cd', 2]);
  });
});

describe('like a computed', () => {
  it('is right inside a batch, and the same array after one that failed', () => {
    const store = board();
    const view = selectRows(store, { where: isOpen, orderBy: due });
    const before = view();
    failedBatch(store, () => {
      store.remove('b');
      store.update('c', { status: 'open' });
      expect(ids(view())).toBe('ca');
    });
    expect(view()).toBe(before);
  });

  it('rethrows what its function threw until the cause is gone', () => {
    const store = board();
    const error = new Error('no due date');
    const by = spied((task) => {
      if (task.due === null) throw error;
      return task.due;
    });
    const inner = selectRows(store, { orderBy: by });
    const outer = selectRows(inner);
    outer();
    by.ran();
    store.update(['a', 'b'], { due: null });
    for (const read of [inner, inner.count, outer]) expect(read).toThrow(error);
    store.update('c', { due: 0 });
    store.remove('a');
    expect(outer).toThrow(error);
    store.update('b', { due: 7 });
    expect([ids(outer()), by.ran()]).toEqual(['cdb', 'abcb']);
  });

  it('recovers when the cause was a Signal, a join or the source', () => {
    const broken = signal('');
    const check = (name: string) => {
      if (broken() === name) throw new Error(name);
      return true;
    };
    const store = Object.assign(board(), { onCombineRefs: () => check('join') });
    const rows = selectRows(store, { where: () => check('where') });
    const source = computed(() => (check('source'), rows()));
    const view = selectRows(source, { orderBy: due });
    for (const name of ['where', 'join', 'source']) {
      broken.set(name);
      expect(view).toThrow(name);
      broken.set('');
      expect(ids(view())).toBe('bdca');
    }
  });

  it('may be made inside a computed, to sort as a Signal says', () => {
    const [store, descending, by] = [board(), signal(false), spied(due)];
    const view = computed(() => selectRows(store, { orderBy: { by, descending: descending() } }));
    const rows = computed(() => view()());
    expect([ids(rows()), by.ran()]).toEqual(['bdca', 'abcd']);
    descending.set(true);
    expect([ids(rows()), by.ran()]).toEqual(['acdb', 'abcd']);
    store.update('b', { due: 9 });
    expect([ids(rows()), by.ran()]).toEqual(['bacd', 'b']);
  });

  it('serves a template, and an Observable as each write ends', async () => {
    const store = board();
    @Component({
      template: '{{ open.count() }}: @for (task of open(); track task._id) {{{ task._id }}}',
      changeDetection: ChangeDetectionStrategy.OnPush,
    })
    class Page {
      readonly open = selectRows(store, { where: isOpen, orderBy: due });
    }
    const page = TestBed.createComponent(Page);
    await page.whenStable();
    const seen = collect(store.select$(() => ids(page.componentInstance.open())));
    store.update('c', { status: 'open' });
    expect(seen.values).toEqual(['ba', 'bca']);
    await page.whenStable();
    expect(page.nativeElement.textContent).toBe('3: bca');
  });
});

it.each<[string, () => unknown]>([
  ['the source is undefined', () => selectRows(undefined as never)],
  ['the source is an Array', () => selectRows([] as never)],
  ['the source is an Object', () => selectRows(new Store({}) as never)],
  ["the source's value is 5", () => selectRows(signal(5) as never)()],
  ['the options is a Function', () => selectRows(board(), isOpen as never)],
  ['where is "open"', () => selectRows(board(), { where: 'open' as never })],
  ['orderBy is "due"', () => selectRows(board(), { orderBy: 'due' as never })],
  ['orderBy is undefined', () => selectRows(board(), { orderBy: [{ descending: true } as never] })],
  ['the collator is "de"', () => selectRows(board(), { orderBy: { by: due, collator: 'de' as never } })],
  ['a key of orderBy is an Object', () => selectRows(board(), { orderBy: (task) => task.refs as never })()],
  ['limit is -1', () => selectRows(board(), { limit: -1 })],
  ['offset is 0.5', () => selectRows(board(), { offset: () => 0.5 })()],
  ['offset is NaN', () => selectRows(board(), { offset: NaN })],
])('says so when %s', (message, run) => {
  expect(thrownBy(run)).toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: expect.stringContaining(`selectRows: ${message}, but`),
  });
});
