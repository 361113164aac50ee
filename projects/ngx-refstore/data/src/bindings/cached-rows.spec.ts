import { TestBed } from '@angular/core/testing';
import { expectTypeOf } from 'expect-type';
import fc from 'fast-check';
import { type EntityState, EntityStore, selectGroups, selectRows } from 'ngx-refstore';
import { injectData, injectEntitySource, provideDataClient, withDefaults } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { Entity, schema } from 'ngx-refstore/schema';
import { ann, bob, controller, fakeApi, ids, mount, reruns, start, Task, task, User } from '../../test/data.fixture';

const set = (...tasks: object[]) => void controller().set([Task], tasks);
const tasks = () => mount(() => injectEntitySource(Task)).ref;

interface Person {
  _id: number;
  refs?: { tasks: Task[] };
}

/** Three people, each joined to their cached tasks. */
const team = () =>
  mount(
    () =>
      new EntityStore<EntityState<Person, { tasks: Task[] }>, Person, { tasks: Task[] }>(
        { entities: [{ _id: 1 }, { _id: 2 }, { _id: 3 }] },
        {
          relations: { tasks: { table: 'tasks', inverse: 'assignee' } },
          referenceSources: { tasks: injectEntitySource(Task) },
        },
      ),
  ).ref;

afterEach(() => jest.useRealTimers());

it('shows the records of every response, as the very objects that those hold', async () => {
  const api = fakeApi();
  const view = selectRows(tasks(), { orderBy: { by: (task) => task.title, descending: true } });
  expectTypeOf(view()).toEqualTypeOf<readonly Task[]>();
  const woken = reruns(view);
  const list = mount(() => injectData(api.list)).ref;
  await api.last().answer([task(1), task(3)]);
  void controller().setResponse(api.get, 2, task(2));
  expect([ids(view()), woken()]).toEqual([[3, 2, 1], 2]);
  expect(view()[0]).toBe(list.value()?.[1]);
  expect(ids(selectRows(list.value, { where: ({ id }) => id !== 1 })())).toEqual([3]);
});

it('runs its functions for the records that changed, or that hold one that did', () => {
  set(task(1), task(2, { assignee: bob }), task(3));
  const seen: Task[] = [];
  const groups = selectGroups(tasks(), (task) => (seen.push(task), task.assignee?.name));
  const ran = () => (groups.keys(), ids(seen.splice(0)));
  expect(ran()).toEqual([1, 2, 3]);
  set({ id: 3, title: 'X' }, task(4));
  expect(ran()?.sort()).toEqual([3, 4]);
  const anns = groups.rows('Ann');
  void controller().set(User, { id: 2, name: 'Abe' });
  expect([ran(), groups.keys(), groups.rows('Ann') === anns]).toEqual([[2], ['Abe', 'Ann'], true]);
});

it('includes guesses, and has a created record once when it gets its id', async () => {
  const api = fakeApi();
  const create = api.create.extend({ getOptimisticResponse: (_, fields) => fields });
  const patch = api.patch.extend({ getOptimisticResponse: (_, id, fields) => ({ id, ...fields }) });
  set(task(1));
  const todo = selectRows(tasks(), { where: ({ status }) => status === 'todo' });
  const titles = () => todo().map(({ title }) => title);
  void start(patch, 1, { status: 'done' });
  expect(titles()).toEqual([]);
  await api.last().fail(new Error('refused'));
  void start(create, { title: 'New' });
  expect(titles()).toEqual(['T1', 'New']);
  await api.last().answer(task(2, { title: 'New' }));
  expect(ids(todo())).toEqual([1, 2]);
});

it('leaves out what is deleted or not complete for the class, and is empty after a reset', () => {
  class Detail extends Task {
    static override validate(record: object) {
      return 'body' in record ? undefined : 'no body';
    }
  }
  const [all, details] = [selectRows(tasks()), selectRows(mount(() => injectEntitySource(Detail)).ref)];
  set(task(1), task(2), task(3, { body: '' }));
  expect([ids(all()), ids(details())]).toEqual([[1, 2, 3], [3]]);
  set({ id: 1, body: '' });
  void controller().set(new schema.Invalidate(Task), 3);
  expect([ids(all()), ids(details())]).toEqual([[1, 2], [1]]);
  void controller().resetEntireStore();
  expect([all(), details.count()]).toEqual([[], 0]);
});

it("rethrows a reviver's error until the record is mended", () => {
  class Link extends Entity {
    static override schema = { url: (text: string) => new URL(text) };
  }
  const links = selectRows(mount(() => injectEntitySource(Link)).ref);
  void controller().set(Link, { id: 1, url: 'not a url' });
  expect(links).toThrow('Invalid URL');
  void controller().set(Link, { id: 1, url: 'http://localhost/' });
  expect(links.count()).toBe(1);
});

it('keeps the records from the first read of a view until the injector ends', () => {
  jest.useFakeTimers();
  TestBed.configureTestingModule({ providers: [provideDataClient(withDefaults({ gcTime: 1000 }))] });
  const cachedLater = () => (
    jest.advanceTimersByTime(5000),
    Object.keys(controller().getState().entities['Task'] ?? {})
  );
  const { ref: view, destroy } = mount(() => selectRows(injectEntitySource(Task)));
  set(task(1));
  expect(cachedLater()).toEqual([]);
  view();
  set(task(2));
  expect([cachedLater(), view()[0].assignee?.name]).toEqual([['2'], 'Ann']);
  destroy();
  expect([cachedLater(), view()]).toEqual([[], []]);
});

it('fills a reverse join', () => {
  const people = team();
  const lists = () => people.entitiesWithRefs().map(({ refs }) => ids(refs.tasks));
  set(task(1), task(2, { assignee: bob }), task(3));
  expect(lists()).toEqual([[1, 3], [2], []]);
  const idle = people.entitiesWithRefs()[2];
  set({ id: 1, assignee: bob });
  void controller().set(new schema.Invalidate(Task), 3);
  expect([lists(), people.entitiesWithRefs()[2] === idle]).toEqual([[[], [1, 2], []], true]);
  expect(people.entitiesWithRefs()[1].refs.tasks[0]).toBe(controller().get(Task, 1));
});

it('has a created record once in a reverse join, though a guess still names its temporary id', async () => {
  const api = fakeApi();
  const create = api.create.extend({ getOptimisticResponse: (_, fields) => fields });
  const patch = api.patch.extend({ getOptimisticResponse: (_, id, fields) => ({ id, ...fields }) });
  const [people, all] = [team(), selectRows(tasks())];
  const anns = () => people.entitiesWithRefs()[0].refs.tasks;
  void start(create, { title: 'New', assignee: ann });
  const created = api.last();
  void start(patch, anns()[0].id, { title: 'Newer', assignee: ann });
  await created.answer(task(2, { title: 'New' }));
  expect(anns().map(({ id, title }) => [id, title])).toEqual([[2, 'Newer']]);
  expect(all()).toEqual(anns());
});

it('agrees with filter and sort of All through random writes, guesses and answers', async () => {
  const id = fc.nat(6);
  const fields = fc.record({ status: fc.constantFrom('todo', 'done'), assignee: fc.constantFrom(ann.id, bob.id) });
  const step = fc.record({
    kind: fc.constantFrom('set', 'set', 'rename', 'delete', 'guess', 'guess', 'answer', 'fail', 'reset'),
    id,
    fields,
    reads: fc.boolean(),
  });
  const name = (task: Task) => task.assignee?.name ?? '~';
  const where = ({ status }: Task) => status === 'todo';
  const property = fc.asyncProperty(fc.array(step, { minLength: 25 }), async (steps) => {
    TestBed.resetTestingModule();
    const api = fakeApi();
    const put = new Endpoint(api.send<[record: object]>('put'), {
      schema: Task,
      sideEffect: true,
      getOptimisticResponse: (_, record) => record,
    });
    const view = selectRows(tasks(), { where, orderBy: name });
    const [all, people] = [new schema.All(Task), team()];
    for (const { kind, id, fields, reads } of steps) {
      if (kind === 'set') set({ id, ...fields });
      if (kind === 'rename') void controller().set(User, { id: fields.assignee, name: `${id}` });
      if (kind === 'delete') void controller().set(new schema.Invalidate(Task), id);
      if (kind === 'guess') void start(put, { id, ...fields });
      if (kind === 'answer') await api.calls.pop()?.answer({ id, ...fields });
      if (kind === 'fail') await api.calls.shift()?.fail(new Error('refused'));
      if (kind === 'reset' && !id) void controller().resetEntireStore();
      if (!reads) continue;
      // All has no value while a table holds nothing but guesses.
      set();
      const shown = view();
      const expected = (controller().get(all) ?? []).filter(where);
      expected.sort((a, b) => Number(name(a) > name(b)) - Number(name(a) < name(b)));
      expect(shown.map((row, index) => row === expected[index])).toEqual(expected.map(() => true));
      const anns = (controller().get(all) ?? []).filter(({ assignee }) => assignee?.id === ann.id);
      // Until Ann is cached, her tasks read without an assignee.
      expect(people.entitiesWithRefs()[0].refs.tasks.filter(({ assignee }) => assignee)).toEqual(anns);
    }
  });
  await fc.assert(property, { seed: 20_240_229, numRuns: 40 });
});
