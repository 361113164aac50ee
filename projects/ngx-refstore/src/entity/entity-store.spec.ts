import { computed, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { type EntityState, EntityStore, StoreFactory } from 'ngx-refstore';
import { collect, reruns, scoped, thrownBy } from '../store/store.fixture';
import { board, loadedTasks, sameRows, type Task, Tasks, tasks } from './tasks.fixture';

describe('reads', () => {
  it('have Observable twins, each of which emits only for its own part', () => {
    const store = new Tasks({ entities: tasks('a') });
    const twins = [store.activeId$, store.activeEntity$, store.pagination$, store.entity$];
    const seen = twins.map((twin) => collect<unknown>(twin).values);
    store.setActive('a');
    store.initialize(tasks('a', 'b'), { count: 2 });
    store.initialize({ _id: 'c' });
    expect(seen).toEqual([
      [null, 'a'],
      [null, { _id: 'a' }, null],
      [undefined, { count: 2 }, undefined],
      [undefined, { _id: 'c' }],
    ]);
  });

  it('are empty for an empty state', () => {
    const store = new Tasks({});
    expect([store.entities(), store.entitiesWithRefs(), store.activeId(), store.activeEntity()]).toEqual([
      [],
      [],
      null,
      null,
    ]);
    expect([store.entity(), store.entityWithRefs(), store.pagination()]).toEqual([undefined, undefined, undefined]);
    expect(store.snapshot).toStrictEqual({});
  });

  it.each([
    'entities',
    'entitiesWithRefs',
    'entity',
    'entityWithRefs',
    'activeId',
    'activeEntity',
    'pagination',
  ] as const)('%s has a twin that emits each change, and ends with the store', (name) => {
    const { value: store, destroy } = scoped(() => new Tasks());
    const twin = collect<unknown>(store[`${name}$`]);
    const expected: unknown[] = [store[name]()];
    for (const write of [
      () => store.initialize(tasks(1), { count: 1 }),
      () => store.setActive(1),
      () => store.update({ filter: 'x' }),
      () => store.initialize({ _id: 2 }),
    ]) {
      write();
      if (store[name]() !== expected.at(-1)) expected.push(store[name]());
    }
    destroy();
    expect(expected.length).toBeGreaterThan(1);
    expect([sameRows(expected, twin.values).every(Boolean), twin.values.length, twin.completed]).toEqual([
      true,
      expected.length,
      true,
    ]);
  });

  it('show the initial state, and go back to it', () => {
    const initial = () => ({
      entities: board().entities,
      references: { users: board().users } as never,
      activeId: 'b',
    });
    const store = new Tasks(initial());
    expect([store.assignees(), store.activeEntity()?.title]).toEqual([['Ann', 'Bob', 'Ann'], 'B']);
    store.remove('b');
    store.updateReferences({ users: { _id: 'u1', name: 'X' }, teams: [] });
    store.update({ filter: 'x' });
    store.clearState();
    expect(store.snapshot).toStrictEqual(initial());
    expect(store.assignees()).toEqual(['Ann', 'Bob', 'Ann']);
  });

  it('never change what they handed out', () => {
    const store = loadedTasks();
    const handedOut = [store.entities(), store.entitiesWithRefs(), store.snapshot];
    const copy = JSON.stringify(handedOut);
    store.updateWithReferences('a', { title: 'X' }, { users: [{ _id: 'u2', name: 'Y' }] });
    expect([store.entities(), store.entitiesWithRefs(), store.snapshot]).not.toEqual(handedOut);
    expect(JSON.stringify(handedOut)).toBe(copy);
  });

  it('stay right after a caller sorted an array in place', () => {
    const store = loadedTasks();
    (store.entities() as Task[]).reverse();
    store.update('a', { title: 'X' });
    expect(store.entities().map((task) => task.title)).toEqual(['X', 'B', 'C']);
  });

  it.each(['selectEntity', 'selectEntityWithRefs'] as const)('%s changes only with its row', (select) => {
    const store = loadedTasks();
    const id = signal<string | null>('a');
    const pick = jest.fn(id);
    const row = store[select](() => pick());
    const runs = reruns(row);

    store.update('b', { title: 'X' });
    store.add({ _id: 'd' });
    store.move('a', 2);
    expect([runs(), pick.mock.calls.length]).toEqual([0, 1]);
    store.update('a', { title: 'Y' });
    expect([runs(), row()?.title]).toEqual([1, 'Y']);
    store.remove('a');
    expect(row()).toBeUndefined();
    store.add({ _id: 'a', title: 'Z' });
    expect(row()?.title).toBe('Z');
    id.set('b');
    expect(row()?.title).toBe('X');
    id.set(null);
    expect(row()).toBeUndefined();
  });

  it('getEntityById is untracked, and null if absent', () => {
    const store = loadedTasks();
    const title = computed(() => store.getEntityById('a')?.title);
    expect([title(), store.getEntityById('nope')]).toEqual(['A', null]);
    store.update('a', { title: 'X' });
    expect(title()).toBe('A');
  });

  it('trackBy gives the id, unbound too', () => {
    const { trackBy } = new EntityStore<EntityState<{ id: number }>, { id: number }>({}, { idKey: 'id' });
    expect(trackBy(3, { id: 0 })).toBe(0);
  });
});

describe('ids', () => {
  it("takes 1 and '1' for one record, which keeps the value it came with", () => {
    const store = new Tasks({ entities: tasks(1, '2') });
    store.add({ _id: '1', title: 'one' });
    store.update(2, { _id: 2, title: 'two' });
    store.setActive('1');
    expect(store.entities()).toEqual([
      { _id: 1, title: 'one' },
      { _id: '2', title: 'two' },
    ]);
    expect(store.activeEntity()?.title).toBe('one');
    store.remove(1);
    expect(store.activeId()).toBeNull();
  });

  it.each([0, '', 'constructor', '__proto__', 'null', 'undefined'])('takes %p for an ordinary id', (id) => {
    const store = new Tasks();
    store.join = (task, { users }) => (task.refs.assignee = users[task._id]);
    store.add({ _id: id });
    store.update(null, { title: 'no' });
    expect([store.assignees(), store.activeEntity(), store.getEntityById(id)]).toEqual([
      [undefined],
      null,
      { _id: id },
    ]);
    store.updateReferences({ users: [{ _id: id, name: 'Ann' }] });
    store.setActive(id);
    store.add({ _id: 'last' });
    store.add({ _id: 'next' }, { afterId: id });
    expect([store.assignees()[0], store.activeEntity(), store.ids()]).toEqual([
      'Ann',
      { _id: id },
      [id, 'next', 'last'],
    ]);
    store.remove(id);
    expect([store.ids(), store.activeId()]).toEqual([['next', 'last'], null]);
  });

  it('names the store, the id field, the position and the fields of a record without one', () => {
    const store = new Tasks();
    const error = thrownBy(() => store.initialize([...tasks(1, 2, 3), { id: 4, title: 'x' } as never]));
    expect(error.code).toBe('MISSING_ID');
    expect(error.message).toBe(
      `Tasks: entity 3 has no "_id" (it has: id, title). Pass { idKey: 'id' } to the constructor.`,
    );
  });

  it('keeps "__proto__" an ordinary field', () => {
    const store = new Tasks({ entities: tasks(1) });
    store.update(1, JSON.parse('{"__proto__": {"title": "inherited"}}'));
    for (const row of [store.entities()[0], store.entitiesWithRefs()[0]]) {
      expect([row.title, Object.keys(row)]).toEqual([undefined, expect.arrayContaining(['__proto__'])]);
    }
  });
});

describe('initialize', () => {
  it('replaces the list and the pagination, and leaves references and own keys', () => {
    const store = loadedTasks();
    store.update({ filter: 'x', pagination: { count: 3 } });
    store.initialize([{ _id: 'b', assignee: 'u1' }]);
    expect(store.entities()).toEqual([{ _id: 'b', assignee: 'u1' }]);
    expect([store.assignees(), store.snapshot.filter, store.pagination()]).toEqual([['Ann'], 'x', undefined]);
  });

  it('renders nothing for a poll that brings no news', () => {
    const store = new Tasks();
    const poll = () =>
      store.initializeWithReferences(
        [...board().entities, { _id: 'd', tags: ['x'] }],
        { users: board().users, project: { name: 'P' } },
        { count: 4 },
      );
    poll();
    store.joined();
    const { values } = collect(store.state$);
    const runs = reruns(() => [store.state(), store.entitiesWithRefs(), store.pagination()]);
    poll();
    expect([values.length, runs(), store.joined()]).toEqual([1, 0, []]);
  });

  it('keeps the objects of the rows that come back equal, wherever they now stand', () => {
    const store = loadedTasks();
    const [a, , c] = store.entitiesWithRefs();
    const { entities, users } = board();
    store.initializeWithReferences([entities[2], { _id: 'b' }, entities[0]], { users });
    expect(sameRows(store.entitiesWithRefs(), [c, null, a])).toEqual([true, false, true]);
  });

  it('merges an id that comes twice', () => {
    const store = new Tasks({ entities: [{ _id: 1, title: 'x' }, { _id: 2 }, { _id: '1', tags: [] }] });
    expect(store.entities()).toEqual([{ _id: 1, title: 'x', tags: [] }, { _id: 2 }]);
  });

  it('holds a single entity when given one object', () => {
    const store = loadedTasks();
    store.initialize({ _id: 'x', assignee: 'u2' });
    store.update('x', { title: 'X' });
    store.setActive('x');
    expect([store.entities(), store.entity()?.title, store.entityWithRefs()?.refs.assignee?.name]).toEqual([
      [],
      'X',
      'Bob',
    ]);
    for (const same of [
      store.snapshot.entity,
      store.activeEntity(),
      store.selectEntity('x')(),
      store.getEntityById('x'),
    ]) {
      expect(same).toBe(store.entity());
    }
    expect([thrownBy(() => store.add({ _id: 'y' })).code, thrownBy(() => store.remove('x')).code]).toEqual([
      'SINGLE_ENTITY',
      'SINGLE_ENTITY',
    ]);
    store.initialize([]);
    store.add({ _id: 'y' });
    expect([store.entity(), store.ids()]).toEqual([undefined, ['y']]);
  });
});

describe('add', () => {
  it.each([
    [{}, [1, 2, 'x', 'y']],
    [{ prepend: true }, ['x', 'y', 1, 2]],
    [{ afterId: '1' }, [1, 'x', 'y', 2]],
    [{ afterId: 'gone' }, [1, 2, 'x', 'y']],
  ])('with %j keeps the batch in order', (options, ids) => {
    const store = new Tasks({ entities: tasks(1, 2) });
    store.add(tasks('x', 2, 'y', 'x'), options);
    expect(store.ids()).toEqual(ids);
  });

  it('merges an id that is there, or twice in the batch, in place', () => {
    const store = loadedTasks();
    store.add(
      [
        { _id: 'd', title: 'D' },
        { _id: 'a', tags: ['x'] },
        { _id: 'd', tags: [] },
      ],
      { prepend: true },
    );
    expect(store.entities().slice(0, 2)).toEqual([
      { _id: 'd', title: 'D', tags: [] },
      { _id: 'a', title: 'A', assignee: 'u1', tags: ['x'] },
    ]);
  });

  it('starts a list in a state that had none', () => {
    const store = new Tasks({});
    store.add({ _id: 1 });
    expect(store.snapshot).toEqual({ entities: tasks(1) });
  });
});

describe('update', () => {
  it.each<[string, Parameters<Tasks['remove']>[0], string]>([
    ['an id', 'b', 'A B! C'],
    ['ids, each once', ['a', 'c', 'a', 'nope'], 'A! B C!'],
    ['a predicate', (task) => task.assignee === 'u1', 'A! B C!'],
    ['an unknown id', 'nope', 'A B C'],
    ['null', null, 'A B C'],
  ])('and remove match %s', (_, match, titles) => {
    const store = loadedTasks();
    const read = () => store.entities().map((task) => task.title);
    store.update(match, (task) => ({ title: `${task.title}!` }));
    expect(read().join(' ')).toBe(titles);
    store.remove(match);
    expect(read()).toEqual(titles.split(' ').filter((title) => !title.endsWith('!')));
  });

  it('changes nothing with equal values', () => {
    const store = new Tasks({ entities: [{ _id: 1, tags: ['x'] }] });
    const before = store.snapshot;
    store.update(1, { tags: ['x'], title: undefined });
    store.setActive(null);
    store.clearPagination();
    store.add([]);
    store.move(1, 0);
    expect(store.snapshot).toBe(before);
  });

  it('re-keys a row in place, and activeId follows', () => {
    const store = loadedTasks();
    const [old, renamed] = [store.selectEntity('b'), store.selectEntityWithRefs(7)];
    store.setActive('b');
    expect([old()?.title, renamed()]).toEqual(['B', undefined]);
    store.update('b', { _id: 7 });
    expect([store.ids(), store.activeId(), old(), renamed()?.title]).toEqual([['a', 7, 'c'], 7, undefined, 'B']);
  });

  it("is the Store's method with one argument", () => {
    const store = loadedTasks();
    store.update((state) => ({ filter: `${state.entities?.length}` }));
    expect(store.snapshot.filter).toBe('3');
  });

  it('keeps class instances, and their objects through an equal poll', () => {
    class Note {
      constructor(
        readonly _id: number,
        readonly text: string,
      ) {}
      get loud() {
        return this.text.toUpperCase();
      }
    }
    const store = new EntityStore<EntityState<Note>, Note>({ entities: [new Note(1, 'a')] });
    store.update(1, { text: 'b' });
    const before = store.entitiesWithRefs();
    store.initialize([new Note(1, 'b')]);
    expect([store.entities()[0].loud, before[0].loud]).toEqual(['B', 'B']);
    expect(store.entitiesWithRefs()).toBe(before);
  });
});

describe('other writes', () => {
  it('remove clears activeId only with the active row', () => {
    const store = loadedTasks();
    store.setActive('a');
    store.remove('b');
    expect(store.activeId()).toBe('a');
    store.remove(() => true);
    expect([store.activeId(), store.activeEntity(), store.snapshot.entities]).toEqual([null, null, []]);
  });

  it.each([
    ['a', 2, 'bca'],
    ['a', 1, 'bac'],
    ['c', 0, 'cab'],
    ['b', 99, 'acb'],
    ['b', -5, 'bac'],
    ['nope', 0, 'abc'],
  ])('move(%p, %p) gives %p, and joins nothing again', (id, index, order) => {
    const store = loadedTasks();
    store.move(id, index);
    expect([
      store
        .entitiesWithRefs()
        .map((task) => task._id)
        .join(''),
      store.joined(),
    ]).toEqual([order, []]);
  });

  it('setActive may come before the row', () => {
    const store = new Tasks();
    store.setActive(1);
    expect(store.activeEntity()).toBeNull();
    store.initialize(tasks(1));
    expect(store.activeEntity()).toEqual({ _id: 1 });
  });

  it("clear empties what is the store's, and leaves the user's own keys", () => {
    const store = loadedTasks();
    store.update({ filter: 'x', pagination: { count: 3 }, activeId: 'a' });
    store.clear();
    expect(store.snapshot).toEqual({ entities: [], filter: 'x', activeId: null });
    store.add(board().entities[0]);
    expect(store.assignees()).toEqual([undefined]);
  });

  it.each(['update', 'setState', 'next'] as const)('%s writes entities and references like any write', (method) => {
    const store = loadedTasks();
    const before = store.entitiesWithRefs();
    const users = [board().users[0], { _id: 'u2', name: 'Bea' }];
    store[method]({ entities: [...board().entities, { _id: 'd' }], references: { users } as never });
    expect(sameRows(before, store.entitiesWithRefs())).toEqual([true, false, true]);
    expect([store.assignees()[1], store.getEntityById('d')]).toEqual(['Bea', { _id: 'd' }]);
  });

  it("neither change nor freeze the caller's objects", () => {
    const { entities, users } = board();
    const pagination = { count: 3, pageSize: 2 };
    const store = new Tasks();
    store.initializeWithReferences(entities, { users }, pagination);
    store.entitiesWithRefs();
    store.addWithReferences({ _id: 'd' }, { users: [{ _id: 'u1', name: 'X' }, { _id: 'u3' }] });
    store.update('a', { title: 'X' });
    store.remove('b');
    expect({ entities, users, pagination }).toStrictEqual({ ...board(), pagination: { count: 3, pageSize: 2 } });
    expect([entities, entities[0], users, users[0], pagination].some(Object.isFrozen)).toBe(false);
  });

  it('subscribe an effect to nothing', () => {
    const store = loadedTasks();
    const runs = reruns(() => {
      store.add({ _id: 'd' });
      store.update(() => store.entities().length > 0, { tags: [] });
      store.setActive('d');
      store.updateReferences({ users: [] });
      store.remove('d');
      store.clear();
    });
    store.initializeWithReferences(tasks(1), { users: board().users }, { count: 1 });
    store.setActive(1);
    expect(runs()).toBe(0);
  });

  it('leave a subclass free to name its own fields', () => {
    class Own extends Tasks {
      options = null;
      name = null;
      model = null;
    }
    expect(new Own({ entities: tasks(1) }).ids()).toEqual([1]);
  });
});

describe('bad input', () => {
  it('in the batch that made a store leaves that store its initial state', () => {
    const store = new Tasks();
    let made!: Tasks;
    thrownBy(() =>
      store.batch(() => ((made = new Tasks({ entities: tasks('a'), filter: 'all' })), store.add({} as never))),
    );
    expect(made.snapshot).toEqual({ entities: tasks('a'), filter: 'all' });
  });

  it.each<[string, string, (store: Tasks) => unknown]>([
    ['MISSING_ID', 'entity 1 has no "_id" (it has: no fields)', (s) => s.add([{ _id: 'd' }, {} as never])],
    ['MISSING_ID', '(it is null)', (s) => s.add({ _id: null as never })],
    ['MISSING_ID', '(it is NaN)', (s) => s.update({ entities: tasks(1, NaN) })],
    ['MISSING_ID', 'entity "a", once patched, has no', (s) => s.update('a', { _id: undefined })],
    [
      'MISSING_ID',
      `references.users[1] has no "_id" (it has: uid). Pass { referencesIdKeys: { users: 'uid' } }`,
      (s) => s.addWithReferences({ _id: 'd' }, { users: [{ _id: 'u1', name: 'X' }, { uid: 1 } as never] }),
    ],
    ['ID_IN_USE', 'entity "b" cannot take the id "z"', (s) => s.update(['a', 'b'], { _id: 'z' })],
    ['INVALID_ARGUMENT', 'entity 1 is null', (s) => s.initialize([{ _id: 1 }, null as never])],
    ['INVALID_ARGUMENT', 'is "<html>", but must be an array or one', (s) => s.initialize('<html>' as never)],
    ['INVALID_ARGUMENT', 'is undefined, but must be an array or one', (s) => s.initialize(undefined as never)],
    ['INVALID_ARGUMENT', '"entities" is an Object', (s) => s.update({ entities: {} as never })],
    ['INVALID_ARGUMENT', '"references" is an Array', (s) => s.initializeWithReferences([], [] as never)],
    ['INVALID_ARGUMENT', 'references.users[0] is 5', (s) => s.updateReferences({ users: 5 as never })],
    ['INVALID_ARGUMENT', 'the pagination is 2', (s) => s.initialize([], 2 as never)],
    ['INVALID_ARGUMENT', 'the patch is undefined', (s) => s.update('a', undefined as never)],
    ['INVALID_ARGUMENT', 'the id is an Object', (s) => s.remove({ _id: 'a' } as never)],
    ['INVALID_ARGUMENT', 'the active id is an Object', (s) => s.setActive({} as never)],
    ['INVALID_ARGUMENT', 'move to is 0.5', (s) => s.move('a', 0.5)],
    ['INVALID_ARGUMENT', 'the state is null', (s) => s.next(null as never)],
  ])('throws %s (%s) and changes nothing', (code, message, write) => {
    const store = loadedTasks();
    const before = [store.snapshot, store.entitiesWithRefs()];
    const { values } = collect(store.state$);
    expect(thrownBy(() => write(store))).toMatchObject({ code, message: expect.stringContaining(message) });
    expect(sameRows(before, [store.snapshot, store.entitiesWithRefs()])).toEqual([true, true]);
    expect(values).toHaveLength(1);
  });

  it('in the initial state leaves no live store behind', () => {
    expect(thrownBy(() => scoped(() => new Tasks({ entities: [{} as never] }))).code).toBe('MISSING_ID');
    expect(thrownBy(() => scoped(() => new Tasks({}, { relations: { owner: 5 as never } }))).message).toContain(
      'relations.owner is 5',
    );
    expect(TestBed.inject(StoreFactory).getStores()).toEqual([]);
  });

  it('in a batch that has read its own writes leaves the very objects from before', () => {
    const store = loadedTasks();
    const read = () => [store.snapshot, store.entities(), store.entitiesWithRefs(), store.selectEntityWithRefs('b')()];
    const before = read();
    const { values } = collect(store.entitiesWithRefs$);
    thrownBy(() =>
      store.batch(() => {
        store.updateWithReferences('a', { title: 'X' }, { users: { _id: 'u2', name: 'Y' } });
        read();
        store.remove('b');
        store.update('a', { title: 'Z' });
        read();
        store.add({} as never);
      }),
    );
    expect([sameRows(before, read()), values.length]).toEqual([[true, true, true, true], 1]);
  });
});

it('keeps what a patch function itself writes', () => {
  const store = new Tasks({ entities: tasks('a', 'b') });
  store.update(['a', 'b'], ({ _id }) => {
    store.remove('b');
    store.add({ _id: 'c' });
    store.update(_id, { tags: ['inner'] });
    return { title: 'outer' };
  });
  expect(store.entities()).toEqual([{ _id: 'a', tags: ['inner'], title: 'outer' }, { _id: 'c' }]);
});
