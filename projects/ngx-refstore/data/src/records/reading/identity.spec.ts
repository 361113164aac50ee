import { injectCached, injectQuery } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { Entity, schema } from 'ngx-refstore/schema';
import { ann, bob, controller, fakeApi, ids, mount, reruns, Task, task, User } from '../../../test/data.fixture';

const renewed = (before: readonly unknown[] = [], after: readonly unknown[] = []) =>
  after.flatMap((row, index) => (row === before[index] ? [] : index));

describe.each([3, 100])('a list of %i records', (count) => {
  const rows = () => Array.from({ length: count }, (_, id) => task(id, { assignee: id === 1 ? bob : ann }));

  function loaded() {
    const api = fakeApi();
    void controller().setResponse(api.list, rows());
    const read = () => controller().getResponse(api.list).data!;
    return { api, read, before: read() };
  }

  it('holds the same objects as every other response and query', () => {
    const { api, before } = loaded();
    void controller().setResponse(api.user, 2, bob);
    expect(controller().getResponse(api.get, 1).data).toBe(before[1]);
    expect(controller().get(Task, { id: '1' })).toBe(before[1]);
    expect(controller().getResponse(api.user, 2).data).toBe(before[1].assignee);
  });

  it('renews just the record that changed, or that holds one that did', () => {
    const { read, before } = loaded();
    void controller().set(Task, { id: 2, title: 'X' });
    const between = read();
    void controller().set(User, { id: 2, name: 'Bea' });
    expect([renewed(before, between), renewed(between, read())]).toEqual([[2], [1]]);
    expect([before[1].assignee?.name, read()[1].assignee?.name, read()[2].title]).toEqual(['Bob', 'Bea', 'X']);
  });

  it('stays the same array through equal values, however an id is spelled', () => {
    const { api, read, before } = loaded();
    void controller().setResponse(api.list, rows());
    void controller().set(Task, { id: '0', title: 'T0' });
    expect(read()).toBe(before);
  });

  it('loses a deleted record, and keeps the others', () => {
    const { read, before } = loaded();
    void controller().set(new schema.Invalidate(Task), { id: 0 });
    expect(renewed(before.slice(1), read())).toEqual([]);
    void controller().set(Task, { id: 1, title: 'X' });
    expect([read().length, read()[0].title]).toEqual([count - 1, 'X']);
  });

  it('fills in a record that had not arrived', () => {
    const { api, read } = loaded();
    void controller().setResponse(api.list, [...rows(), 'late']);
    expect(read()[count]).toBeUndefined();
    void controller().set(Task, task('late', { assignee: 9 }));
    expect(read()[count].assignee).toBeUndefined();
    void controller().set(User, { id: 9, name: 'Cy' });
    expect(read()[count].assignee?.name).toBe('Cy');
  });

  it('is invalid while a record in it lacks one that it requires', () => {
    class Post extends Entity {
      author = User.fromJS();
      static override schema = { author: User };
    }
    const posts = new Endpoint(async () => rows().map(({ id, assignee }) => ({ id, author: assignee })), {
      schema: [Post],
    });
    const read = () => controller().getResponse(posts);
    void controller().setResponse(
      posts,
      rows().map(({ id, assignee }) => ({ id, author: assignee })),
    );
    read();
    void controller().set(new schema.Invalidate(User), bob);
    expect(read()).toMatchObject({ data: undefined, stale: true });
    void controller().set(Post, { id: 0, title: 'unrelated' });
    expect(read().data).toBeUndefined();
    void controller().set(Post, { id: 1, author: ann });
    expect(read().data).toHaveLength(count);
  });
});

it('keeps the parts of a record and of an envelope that did not change', () => {
  class Note extends Entity {
    text = '';
    at = new Date(0);
    readers: User[] = [];
    meta = { by: User.fromJS() };
    static override schema = { at: Date, readers: [User], meta: { by: User } };
  }
  const page = new Endpoint(async () => ({}), { schema: { notes: [Note], next: '' } });
  const read = () => controller().getResponse(page).data!;
  const notes = [{ id: 1, at: 5, readers: [ann], meta: { by: bob } }];
  void controller().setResponse(page, { notes, next: 'a' });
  const first = read();
  void controller().setResponse(page, { notes, next: 'b' });
  expect([read().next, read().notes === first.notes]).toEqual(['b', true]);

  void controller().set(Note, { id: 1, text: 'X' });
  const [before, after] = [first.notes[0], read().notes[0]];
  expect([
    after === before,
    after.at === before.at,
    after.readers === before.readers,
    after.meta === before.meta,
  ]).toEqual([false, true, true, true]);
});

it('follows cycles, and carries a change along a chain of 50,000 records', () => {
  const link = new schema.Entity<{ id: number; next: { id: number }; mark?: true }>('links');
  link.define({ next: link });
  const count = 50_000;
  void controller().set(
    [link],
    Array.from({ length: count }, (_, id) => ({ id, next: (id + 1) % count })),
  );
  const walk = () => {
    let record = controller().get(link, 0)!;
    for (let step = 1; step < count; step++) record = record.next as typeof record;
    return [record.mark, record.next === controller().get(link, 0)];
  };
  expect(walk()).toEqual([undefined, true]);
  void controller().set(link, { id: count - 1, mark: true });
  expect(walk()).toEqual([true, true]);
});

it('wakes only the bindings that read the record', () => {
  const api = fakeApi();
  void controller().setResponse(
    api.list,
    Array.from({ length: 200 }, (_, id) => task(id, { assignee: id < 2 ? bob : ann })),
  );
  const woken: number[] = [];
  const { ref: signals } = mount(() => Array.from({ length: 200 }, (_, id) => injectCached(api.get, id)));
  signals.forEach((signal, id) => reruns(() => woken.push((signal(), id))));
  const lookup = jest.spyOn(api.get, 'lookup');
  woken.length = 0;

  void controller().set(User, { id: 2, name: 'Bea' });
  void controller().set(Task, { id: 7, title: 'X' });
  reruns(() => undefined);
  expect([woken, lookup.mock.calls.flat()]).toEqual([
    [0, 1, 7],
    [0, 1, 7],
  ]);
});

it("throws a reviver's error to the reader, and recovers", () => {
  class Link extends Entity {
    static override schema = { url: (text: string) => new URL(text) };
  }
  void controller().set(Link, { id: 1, url: 'not a url' });
  expect(() => controller().get(Link, 1)).toThrow('Invalid URL');
  void controller().set(Link, { id: 1, url: 'http://localhost/' });
  expect(controller().get(Link, 1)).toMatchObject({ url: new URL('http://localhost/') });
});

describe('queries', () => {
  it('a Query takes arguments that JSON would lose', () => {
    const picked = new schema.Query(new schema.All(User), (users, wanted: Set<unknown>) =>
      users.filter(({ id }) => wanted.has(id)),
    );
    void controller().set([User], [ann, bob]);
    expect([1, 2].map((id) => controller().get(picked, new Set([id])))).toEqual([[ann], [bob]]);
  });

  it('find a record by an index, through updates and deletes', () => {
    void controller().set([User], [ann, bob]);
    const { ref } = mount(() => injectQuery(User, { name: 'Bob' }));
    const seen = [
      { id: 2, name: 'Bea' },
      { id: 1, name: 'Bob' },
      { id: 3, name: 'Bob' },
    ].map((user) => (controller().set(User, user), ref()?.id));
    void controller().set(new schema.Invalidate(User), 3);
    expect([...seen, ref()?.id, controller().get(User, { name: 'Bea' })?.id]).toEqual([undefined, 1, 3, 1, 2]);
  });

  it('All is undefined until the table has been written, even by an empty list', () => {
    const [tasks, users] = mount(() => [injectQuery(new schema.All(Task)), injectQuery(new schema.All(User))]).ref;
    expect(tasks()).toBeUndefined();
    void controller().setResponse(fakeApi().list, []);
    expect([tasks(), users()]).toEqual([[], undefined]);
    void controller().set([Task], [task(1), task(2)]);
    void controller().set(new schema.Invalidate(Task), 1);
    expect([ids(tasks()), ids(users())]).toEqual([[2], [1]]);
  });

  it('All leaves out the records that are not complete for its class', () => {
    class Detail extends Task {
      static override validate(record: object) {
        return 'body' in record ? undefined : 'no body';
      }
    }
    void controller().set([Task], [task(1), task(2)]);
    const { ref } = mount(() => injectQuery(new schema.All(Detail)));
    expect(ref()).toEqual([]);
    void controller().set(Task, { id: 2, body: '' });
    expect(ids(ref())).toEqual([2]);
  });

  it('a Query runs again only when something that it read has changed', () => {
    const count = jest.fn((tasks: Task[], status: string) => tasks.filter((each) => each.status === status).length);
    const query = new schema.Query(new schema.All(Task), count);
    void controller().set([Task], [task(1), task(2, { status: 'done' })]);
    const { ref } = mount(() => injectQuery(query, 'todo'));
    expect([ref(), controller().get(query, 'todo'), controller().get(query, 'none')]).toEqual([1, 1, 0]);
    void controller().set(User, bob);
    expect([ref(), count.mock.calls.length]).toEqual([1, 2]);
    void controller().set(Task, { id: 2, status: 'todo' });
    expect([ref(), count.mock.calls.length]).toEqual([2, 3]);
  });

  it('a Query joins several schemas, once all are there', () => {
    const idle = new schema.Query({ users: new schema.All(User), tasks: new schema.All(Task) }, ({ users, tasks }) =>
      users.filter((user) => !tasks.some(({ assignee }) => assignee === user)),
    );
    const { ref } = mount(() => injectQuery(idle));
    void controller().set([User], [ann, bob]);
    expect(ref()).toBeUndefined();
    void controller().set(Task, task(1));
    expect(ids(ref())).toEqual([2]);
  });

  it("a Query as an endpoint's schema stores what its Collection would, which keeps its adders", () => {
    const api = fakeApi();
    const sort = jest.fn((tasks: Task[]) => [...tasks].sort((a, b) => Number(b.id) - Number(a.id)));
    const query = new schema.Query(api.tasks, sort);
    const page = new Endpoint(async () => ({}), { schema: { tasks: query, next: '' } });
    const read = () => ids(controller().getResponse(page).data?.tasks);
    void controller().setResponse(page, { tasks: [task(1), task(3)], next: 'a' });
    expect([read(), ids(controller().get(api.tasks))]).toEqual([
      [3, 1],
      [1, 3],
    ]);
    void controller().setResponse(page, { tasks: [task(1), task(3)], next: 'b' });
    read();
    void controller().set(query.schema.push, task(2));
    expect([read(), sort.mock.calls.length]).toEqual([[3, 2, 1], 2]);
  });

  it('a Union is found by its kind and id', () => {
    const union = new schema.Union({ user: User, task: Task }, 'kind');
    void controller().set(
      [union],
      [
        { ...ann, kind: 'user' },
        { ...task(1), kind: 'task' },
      ],
    );
    expect(controller().get(union, { id: 1, kind: 'user' })).toBe(controller().get(User, 1));
    expect(controller().get(union, { id: 1, kind: 'other' })).toBeUndefined();
  });
});
