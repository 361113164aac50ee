import { Endpoint } from 'ngx-refstore/endpoint';
import { Entity, type Schema, schema } from 'ngx-refstore/schema';
import { ann, bob, controller, fakeApi, ids, start, Task, task, thrownBy, User } from '../../../test/data.fixture';

/** Stores one list for each set of arguments, and gives the means to write to them and read them. */
function lists(collection: schema.Collection<(typeof Task)[]>, contents: [unknown, ReturnType<typeof task>[]][]) {
  const list = new Endpoint(async (_: unknown) => [] as unknown[], { schema: collection });
  for (const [params, tasks] of contents) void controller().setResponse(list, params, tasks);
  const responses = () => contents.map(([params]) => controller().getResponse(list, params));
  return {
    read: () => responses().map(({ data }) => ids(data)),
    stale: () => responses().map(({ stale }) => stale),
    write(edit: Schema, response: unknown, ...args: unknown[]) {
      const mutation = new Endpoint(async (..._: unknown[]) => response, { schema: edit, sideEffect: true });
      return start(mutation, ...args);
    },
  };
}

const tasks = new schema.Collection([Task]);

describe('an adder', () => {
  it.each<[string, object, boolean]>([
    ['no filter', {}, true],
    ['a field that it has', { status: 'todo' }, true],
    ['a field that it has not', { status: 'done' }, false],
    ['two fields, one of which it has not', { status: 'todo', title: 'x' }, false],
    ['a number as text', { size_cm: '9' }, true],
    ['a boolean as text', { urgent: 'true' }, true],
    ['any of several', { status: ['done', 'todo'] }, true],
    ['none of several', { status: ['done', 'doing'] }, false],
    ['one of its own several', { tags: 'b' }, true],
    ['a nested entity by its id', { assignee: '1' }, true],
    ['another entity', { assignee: 2 }, false],
    ['a field of the body alone', { project: 7 }, true],
    ['a parameter alone', { team: 'red' }, true],
    ['another parameter', { team: 'blue' }, false],
    ['filters that are not set', { status: undefined, title: null, tags: [] }, true],
  ])('judges a list with %s', async (_, params, joins) => {
    const { read, stale, write } = lists(tasks, [[params, []]]);
    await write(
      tasks.push,
      task(9, { urgent: true, size_cm: 9, tags: ['a', 'b'] }),
      { team: 'red', project: 0 },
      { project: 7, status: 'done' },
    );
    expect([read(), stale()]).toEqual([[joins ? [9] : []], [false]]);
  });

  it.each([
    ['arguments that sort or limit', { order: 1, orderBy: 1, sort: 1, sortBy: 1, limit: 1, pageSize: 1 }],
    ['a number as text, which its row has not', { id: '9' }],
  ])('edits and expires a list with %s', async (_, params) => {
    const { read, stale, write } = lists(tasks, [[params, [task(1)]]]);
    await write(tasks.push, task(9));
    expect([read(), stale()]).toEqual([[[1, 9]], [true]]);
  });

  it.each([[{ q: 'report' }], [{ title: { gte: 'a' } }], ['a bare id']])(
    'leaves and expires a list with %j',
    async (params) => {
      const { read, stale, write } = lists(tasks, [
        [params, [task(1)]],
        [{}, []],
      ]);
      await write(tasks.push, task(9));
      expect([read(), stale()]).toEqual([
        [[1], [9]],
        [true, false],
      ]);
    },
  );

  it('adds one or many, at either end, never twice, and resolves with the record', async () => {
    const { read, write } = lists(tasks, [[{}, [task(1)]]]);
    expect(await write(tasks.unshift, task(2))).toBe(controller().get(Task, 2));
    await write(tasks.push, [task('1'), task(3), task(3), task(4)]);
    expect(read()).toEqual([[2, 1, 3, 4]]);
  });

  it('can be made with a merge and a filter of its own', async () => {
    const { read, write } = lists(tasks, [
      [{ n: 1 }, [task(1), task(5)]],
      [{ n: 2 }, []],
    ]);
    const sorted = tasks.addWith(
      (existing, added) => [...existing, ...added].sort(),
      (body) => (params) => params.n === body.into,
    );
    await write(sorted, task(3), { into: 1 });
    expect(read()).toEqual([[1, 3, 5], []]);
  });

  it.each<[schema.CollectionOptions]>([
    [{ nonFilterArgumentKeys: ['view'] }],
    [{ nonFilterArgumentKeys: /^vi/g }],
    [{ nonFilterArgumentKeys: (key) => key === 'view' }],
    [{ createCollectionFilter: () => (params) => 'view' in params }],
  ])('follows the options %p', async (options) => {
    const own = new schema.Collection([Task], options);
    const { read, write } = lists(own, [
      [{ view: 'a' }, []],
      [{ view: 'b' }, []],
      [{ sort: 'a' }, []],
    ]);
    await write(own.push, task(1));
    expect(read()).toEqual([[1], [1], []]);
  });

  it('assigns to a Collection of Values', async () => {
    const byName = new schema.Collection(new schema.Values(User));
    void controller().set(byName, { first: ann });
    void controller().set(byName.assign, { second: bob, third: ann });
    expect(controller().get(byName)).toEqual({ second: bob, third: ann });
    void controller().set(byName.remove, bob);
    expect(controller().get(byName)).toEqual({ third: ann });
  });
});

it('remove takes a record out of the lists whose filters it meets, and keeps the record', async () => {
  const { read, write } = lists(tasks, [
    [{ team: 'red' }, [task(1), task(2)]],
    [{ team: 'blue' }, [task(1)]],
  ]);
  await write(tasks.remove, { id: 1 }, { team: 'red' });
  expect([read(), controller().get(Task, 1)?.title]).toEqual([[[2], [1]], 'T1']);
});

describe('move', () => {
  const contents = (): Parameters<typeof lists>[1] => [
    [{ status: 'todo' }, [task(1), task(2)]],
    [{ status: 'done' }, []],
    [{ status: 'done', assignee: 2 }, []],
    [{ assignee: 1 }, []],
    [{}, [task(1)]],
    [{ q: 'x' }, [task(1)]],
  ];

  it('concerns only the lists that filter on a field that changed', async () => {
    const { read, stale, write } = lists(tasks, contents());
    await write(tasks.move, { id: 1, status: 'done' }, { id: 1 }, { status: 'done' });
    expect(read()).toEqual([[2], [1], [], [], [1], [1]]);
    expect(stale()).toEqual([false, false, false, false, false, true]);
  });

  it('moves a record whose change was pushed ahead of the answer', async () => {
    const { read, write } = lists(tasks, contents());
    const done = write(tasks.move, task(1, { status: 'done' }));
    void controller().set(Task, task(1, { status: 'done' }));
    await done;
    expect(read().slice(0, 2)).toEqual([[2], [1]]);
  });
});

it('keeps the lists of two Collections apart, unless they have the same key', () => {
  const [a, b, c] = [undefined, 'shared', 'shared'].map((key) => new schema.Collection([Task], { key }));
  void controller().set(a, [task(1)]);
  void controller().set(b, [task(2)]);
  void controller().set(c.push, task(3));
  expect([a, b, c, tasks].map((each) => ids(controller().get(each)))).toEqual([[1], [2, 3], [2, 3], undefined]);
});

it('shares a list between an entity and a request, by nestKey and argsKey', () => {
  const owned = new schema.Collection([Task], {
    nestKey: (person) => ({ assignee: person.id }),
    argsKey: (id) => ({ assignee: id }),
  });
  class Person extends Entity {
    tasks: Task[] = [];
    static override schema = { tasks: owned };
  }
  void controller().set(
    [Person],
    [
      { id: 1, tasks: [task(1)] },
      { id: 2, tasks: [] },
    ],
  );
  void controller().set(owned.push, task(2));
  expect([
    ids(controller().get(Person, 1)?.tasks),
    ids(controller().get(Person, 2)?.tasks),
    ids(controller().get(owned, '1')),
  ]).toEqual([[1, 2], [], [1, 2]]);
});

it.each([[{ error: 'down' }], [null], ['<html>']])('refuses %j where a list is declared', (response) => {
  expect(thrownBy(() => controller().setResponse(fakeApi().list, response)).code).toBe('WRONG_SHAPE');
});
