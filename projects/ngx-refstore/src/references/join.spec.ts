import { ChangeDetectionStrategy, Component, computed, input, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { type EntityState, EntityStore } from 'ngx-refstore';
import { board, loadedTasks, type References, sameRows, type State, type Task, Tasks } from '../entity/tasks.fixture';
import { collect, microtasks, reruns, thrownBy } from '../store/store.fixture';

const rename = (store: Tasks, _id: string, name: string) => store.updateReferences({ users: [{ _id, name }] });
const notes = (store: Tasks) => store.entitiesWithRefs().map((task) => task.refs.note);

describe('onCombineRefs', () => {
  it('gets a copy with a fresh refs, so entities holds none', () => {
    const seen: unknown[] = [];
    const store = loadedTasks((task) => {
      seen.push({ ...task.refs });
      task.refs.note = task.title = 'changed';
    });
    store.update('a', { tags: [] });
    store.joined();
    expect(seen).toEqual([{}, {}, {}, {}]);
    expect(store.entities()[1]).toStrictEqual(board().entities[1]);
  });

  it('drops the refs of a row that is written back', () => {
    const store = loadedTasks();
    const [a, b, c] = store.entitiesWithRefs();
    store.initialize([a, b]);
    store.add(c);
    store.update('a', { ...a, assignee: 'u2' });
    expect(store.entities().filter((task) => 'refs' in task)).toEqual([]);
    expect(store.assignees()).toEqual(['Bob', 'Bob', 'Ann']);
  });

  it('leaves a field called refs to a store that joins nothing', () => {
    const entities = [{ _id: 1, refs: ['main'] }];
    expect(new EntityStore<EntityState<unknown>, unknown>({ entities }).entities()).toEqual(entities);
  });

  it('runs again only for the row that changed', () => {
    const store = loadedTasks();
    const before = store.entitiesWithRefs();
    store.update('b', { title: 'X' });
    store.update({ filter: 'x' });
    expect([store.joined(), sameRows(before, store.entitiesWithRefs())]).toEqual([['b'], [true, false, true]]);
  });

  it('runs again only for the rows that read a reference that changed, left or arrived', () => {
    const store = loadedTasks();
    const before = store.entitiesWithRefs();
    rename(store, 'u1', 'Amy');
    expect([store.joined(), sameRows(before, store.entitiesWithRefs())]).toEqual([
      ['a', 'c'],
      [false, true, false],
    ]);
    store.removeReferences('users', 'u2');
    expect([store.joined(), store.assignees()]).toEqual([['b'], ['Amy', undefined, 'Amy']]);
    rename(store, 'u3', 'Cy');
    expect(store.joined()).toEqual([]);
    rename(store, 'u2', 'Bea');
    expect([store.joined(), store.assignees()[1]]).toEqual([['b'], 'Bea']);
  });

  it('forgets a reference that a row no longer reads', () => {
    const store = loadedTasks();
    store.update('a', { assignee: 'u2' });
    store.remove('c');
    store.joined();
    const runs = reruns(store.entitiesWithRefs);
    rename(store, 'u1', 'Amy');
    expect([store.joined(), runs()]).toEqual([[], 0]);
  });

  it('shares one copy of a record between the rows and the state', () => {
    const store = loadedTasks();
    rename(store, 'u1', 'Amy');
    const [a, , c] = store.entitiesWithRefs();
    expect(a.refs.assignee).toBe(c.refs.assignee);
    expect(a.refs.assignee).toBe(store.snapshot.references?.users[0]);
    expect(store.selectEntityWithRefs('c')()).toBe(c);
  });

  it('runs for one row when one row is read', () => {
    const store = new Tasks({ entities: board().entities });
    const join = (store.join = jest.fn());
    store.selectEntityWithRefs('b')();
    expect(join).toHaveBeenCalledTimes(1);
  });

  it('reads a table that has not arrived as empty, and fills in when it comes', () => {
    const store = loadedTasks((task, { teams }, references) => {
      task.refs.note = `${teams['t']?.name} ${Object.keys(teams).length} ${references.teams.length}`;
    });
    expect(notes(store)[0]).toBe('undefined 0 0');
    store.updateReferences({ teams: [{ _id: 't', name: 'Red' }] });
    expect(notes(store)[0]).toBe('Red 1 1');
  });

  it.each<[string, (...args: Parameters<Tasks['join']>) => unknown]>([
    ['Object.values', (_, { users }) => Object.values(users).map((user) => user.name)],
    ['a spread', (_, { users }) => Object.values({ ...users }).map((user) => user.name)],
    ['the third argument', (_, __, { users }) => users.map((user) => user.name)],
    ['"in"', (_, { users }) => ['u1', 'u2', 'u3'].filter((id) => id in users).map((id) => users[id].name)],
    ['all tables', (_, idMap) => Object.values(idMap).flatMap((table) => Object.values(table).map((u) => u.name))],
  ])('stays right when it reads through %s', (_, read) => {
    const store = loadedTasks((task, ...rest) => (task.refs.note = String(read(task, ...rest))));
    const seen = [() => rename(store, 'u1', 'Amy'), () => rename(store, 'u3', 'Cy')].map((write) => {
      write();
      return notes(store)[1];
    });
    store.removeReferences('users', ['u1']);
    expect([...seen, notes(store)[1]]).toEqual(['Amy,Bob', 'Amy,Bob,Cy', 'Bob,Cy']);
  });

  it('keeps the rows that come out the same after walking a table', () => {
    const store = loadedTasks((task, _, { users }) => {
      task.refs.watchers = users.filter((user) => user._id === task.assignee);
    });
    const before = store.entitiesWithRefs();
    rename(store, 'u2', 'Bea');
    expect(sameRows(before, store.entitiesWithRefs())).toEqual([true, false, true]);
  });

  it('follows one reference to another', () => {
    const store = loadedTasks((task, { users, teams }) => {
      task.refs.note = teams[users[task.assignee!].team!]?.name;
    });
    store.updateReferences({ users: { _id: 'u2', team: 't' }, teams: [{ _id: 't', name: 'Red' }] });
    store.joined();
    store.updateReferences({ teams: { _id: 't', name: 'Blue' } });
    expect([store.joined(), notes(store)]).toEqual([['b'], [undefined, 'Blue', undefined]]);
  });

  it('throws to the reader, and recovers when what it read changes', () => {
    const store = loadedTasks((task, { users }) => (task.refs.note = users[task.assignee!].name));
    const [b, c] = [store.selectEntityWithRefs('b'), store.selectEntityWithRefs('c')];
    store.removeReferences('users', 'u2');
    rename(store, 'u1', 'Amy');
    expect(store.entitiesWithRefs).toThrow(TypeError);
    expect(b).toThrow(TypeError);
    expect(c()?.refs.note).toBe('Amy');
    rename(store, 'u2', 'Bea');
    expect([notes(store), b()?.refs.note]).toEqual([['Amy', 'Bea', 'Amy'], 'Bea']);
  });

  it('cannot write to the tables', () => {
    const write = () => loadedTasks((_, { users }) => Object.assign(users, { u1: null }));
    expect(write).toThrow(TypeError);
  });
});

describe('a join that reads a Signal', () => {
  it('runs again for just the rows that read it, also after other rows were rebuilt', async () => {
    const suffix = signal('!');
    const store = loadedTasks((task) => (task.refs.note = task._id === 'b' ? suffix() : ''));
    const row = store.selectEntityWithRefs('b');
    const runs = reruns(row);
    const { values } = collect(store.entitiesWithRefs$);
    store.update('a', { title: 'X' });
    store.joined();

    suffix.set('?');
    expect([runs(), row()?.refs.note, notes(store), store.joined()]).toEqual([1, '?', ['', '?', ''], ['b']]);
    suffix.set('.');
    await microtasks();
    expect(values.at(-1)?.[1].refs.note).toBe('.');
    expect(row()?.refs.note).toBe('.');
  });

  it('does not hold back the writes that follow a change of that Signal', async () => {
    const note = signal('before');
    const store = loadedTasks((task) => (task.refs.note = note()));
    const { values } = collect(store.entitiesWithRefs$);
    note.set('after');
    store.update('a', { title: 'first' });
    store.update('a', { title: 'second' });
    const seen = () => values.map(([task]) => `${task.title} ${task.refs.note}`);
    expect(seen()).toEqual(['A before', 'first after', 'second after']);
    await microtasks();
    expect(seen()).toHaveLength(3);
  });

  it('edits one row of a watched list in less time than it took to join them all', () => {
    const note = signal('');
    const store = new Tasks({ entities: Array.from({ length: 30_000 }, (_, _id) => ({ _id })) });
    store.join = (task) => (task.refs.note = note());
    const time = (run: () => void) => {
      const start = performance.now();
      run();
      return performance.now() - start;
    };
    const joinAll = time(() => store.entitiesWithRefs$.subscribe());
    const edits = [0, 1, 2].map((id) => time(() => store.update(id, { title: 'new' })));
    expect(Math.min(...edits)).toBeLessThan(joinAll);
  });

  it('recovers when rows that referred to each other no longer do', () => {
    const store = new Tasks({ entities: [{ _id: 'a', owner_id: 'b' }, { _id: 'b' }] });
    store.join = (task) => (task.refs.note = store.selectEntityWithRefs(() => task.owner_id)()?._id);
    const runs = reruns(() => {
      try {
        notes(store);
      } catch {
        // The effect only keeps the list watched.
      }
    });
    store.update('b', { owner_id: 'a' });
    expect(runs()).toBe(1);
    expect(() => notes(store)).toThrow();
    store.update('a', { owner_id: undefined });
    expect([runs(), notes(store)]).toEqual([2, [undefined, 'a']]);
  });

  it('does not run when a computed that it read comes out the same', () => {
    const count = signal(1);
    const isOdd = computed(() => count() % 2);
    const store = loadedTasks((task) => (task.refs.note = isOdd()));
    count.set(3);
    expect(store.joined()).toEqual([]);
  });

  it("follows its own store's Signals, and another store's, synchronously", () => {
    const other = loadedTasks();
    const store = new Tasks({ entities: board().entities });
    store.join = (task) => {
      task.refs.note = store.activeId() === task._id && other.selectEntityWithRefs(task._id)()?.refs.assignee?.name;
    };
    const { values } = collect(store.entitiesWithRefs$);
    store.setActive('b');
    rename(other, 'u2', 'Bea');
    expect(values.map((rows) => rows[1].refs.note)).toEqual([false, 'Bob', 'Bea']);
    expect(values[2][0]).toBe(values[0][0]);
  });

  it('may read another joined row of its store, but not its own', () => {
    const store = new Tasks({ entities: board().entities });
    store.join = (task, { users }) => {
      task.refs.note = task.owner_id && store.selectEntityWithRefs(task.owner_id)()?.refs.assignee?.name;
      task.refs.assignee = users[task.assignee!];
    };
    store.updateWithReferences('a', { owner_id: 'b' }, { users: board().users });
    expect(notes(store)[0]).toBe('Bob');
    store.updateReferences({ users: [{ _id: 'u2', name: 'Bea' }] });
    expect(notes(store)[0]).toBe('Bea');
    rename(store, 'u1', 'Amy');
    expect(store.assignees()[0]).toBe('Amy');

    store.update('b', { owner_id: 'a' });
    expect(store.entitiesWithRefs).toThrow();
    store.update('b', { owner_id: undefined });
    expect(notes(store)[0]).toBe('Bea');
    store.update('c', { owner_id: 'c' });
    expect(thrownBy(store.entitiesWithRefs).code).toBe('CIRCULAR_JOIN');
  });
});

describe('relations', () => {
  const relations = { assignee: 'users', watchers: 'users', owner: { table: 'users', key: 'owner_id' } } as const;

  it('join one id, a list of ids, and a field of another name', () => {
    const store = new EntityStore<State, Task, References>({}, { relations });
    const { users } = board();
    store.initializeWithReferences(
      [
        { _id: 1, assignee: 'u1', watchers: ['u2', 'u3', 'u1'], owner_id: 'u2' },
        { _id: 2, assignee: null, watchers: [] },
      ],
      { users },
    );
    const before = store.entitiesWithRefs();
    expect(before.map((task) => task.refs)).toEqual([
      { assignee: users[0], watchers: [users[1], users[0]], owner: users[1] },
      { watchers: [] },
    ]);

    store.updateReferences({ users: { _id: 'u3', name: 'Cy' } });
    expect(store.entitiesWithRefs()[0].refs.watchers?.map((user) => user.name)).toEqual(['Bob', 'Cy', 'Ann']);
    expect(store.entitiesWithRefs()[1]).toBe(before[1]);
  });

  it('run before onCombineRefs', () => {
    const store = loadedTasks((task) => (task.refs.note = task.refs.assignee?.name), { relations });
    expect(notes(store)).toEqual(['Ann', 'Bob', 'Ann']);
  });
});

it('carries a change to references alone to the single entity and the twins', () => {
  const [list, single] = [loadedTasks(), loadedTasks()];
  single.initialize(board().entities[0]);
  const [rows, row, plain] = [
    collect(list.entitiesWithRefs$),
    collect(single.entityWithRefs$),
    collect(list.entities$),
  ];
  for (const store of [list, single]) rename(store, 'u1', 'Amy');
  expect(rows.values.map(([task]) => task.refs.assignee?.name)).toEqual(['Ann', 'Amy']);
  expect(row.values.map((task) => task?.refs.assignee?.name)).toEqual(['Ann', 'Amy']);
  expect(plain.values).toHaveLength(1);
});

it('renders again just the rows that show a renamed user', async () => {
  const store = loadedTasks();
  const rendered: unknown[] = [];

  @Component({ selector: 'app-row', template: '{{ show() }}', changeDetection: ChangeDetectionStrategy.OnPush })
  class Row {
    readonly task = input.required<Task>();
    show() {
      rendered.push(this.task()._id);
      return this.task().refs?.assignee?.name;
    }
  }
  @Component({
    imports: [Row],
    template: '@for (task of store.entitiesWithRefs(); track task._id) {<app-row [task]="task" />}',
  })
  class List {
    readonly store = store;
  }
  const fixture = TestBed.createComponent(List);
  await fixture.whenStable();
  rendered.length = 0;

  rename(store, 'u2', 'Bea');
  await fixture.whenStable();
  expect([fixture.nativeElement.textContent, [...new Set(rendered)]]).toEqual(['AnnBeaAnn', ['b']]);
});
