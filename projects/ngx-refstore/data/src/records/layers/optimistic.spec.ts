import { injectData } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { Entity, EntityMixin, schema } from 'ngx-refstore/schema';
import { controller, fakeApi, ids, mount, reportedErrors, settle, start, Task, task } from '../../../test/data.fixture';

function board() {
  const api = fakeApi();
  void controller().setResponse(api.list, [task(1), task(2)]);
  return {
    api,
    read: (params?: object) => controller().getResponse(api.list, params).data!,
    patch: api.patch.extend({ getOptimisticResponse: (_, id, fields) => ({ id, ...fields }) }),
    create: api.create.extend({ getOptimisticResponse: (_, fields) => fields }),
    remove: api.remove.extend({ getOptimisticResponse: (_, id) => ({ id }) }),
  };
}

let reported: unknown[];
beforeEach(() => (reported = reportedErrors()));

it('shows at once, and a confirmation of the same values renews nothing', async () => {
  const { api, read, patch } = board();
  const before = read();
  void start(patch, 1, { title: 'X' });
  const assumed = read();
  expect([assumed[0].title, assumed[1] === before[1]]).toEqual(['X', true]);
  void controller().set(Task, task(9));
  await api.last().answer(task(1, { title: 'X' }));
  expect([read() === assumed, controller().getState().optimistic]).toEqual([true, 0]);
});

it('leaves no trace of a failure, and keeps what was confirmed under it', async () => {
  const { api, read, patch, create, remove } = board();
  void controller().setResponse(api.list, { status: 'done' }, []);
  void controller().set(Task, { id: 1, title: 'pushed' });
  const expected = controller().getState();
  void controller().set(Task, { id: 1, title: 'T1' });

  void start(patch, 1, { title: 'X', status: 'done' });
  void start(create, { title: 'N', status: 'todo' });
  void start(remove, 2);
  void controller().set(Task, { id: 1, title: 'pushed' });
  expect([read().map(({ title }) => title), ids(read({ status: 'done' }))]).toEqual([['X', 'N'], [1]]);
  for (const index of [1, 0, 2]) await api.calls[index].fail(new Error('no'));
  expect(controller().getState()).toEqual(expected);
});

it('hides no answer to a mutation that began after it', async () => {
  const { api, read, patch } = board();
  void start(patch, 1, { title: 'first', status: 'done' });
  void start(api.patch, 1, {});
  await api.last().answer({ id: 1, title: 'second' });
  expect(read()[0]).toMatchObject({ title: 'second', status: 'done' });
});

it('stays on show over a read', async () => {
  const { api, read, patch } = board();
  void start(patch, 1, { title: 'X' });
  void start(api.list);
  await api.last().answer([task(1, { status: 'done' })]);
  expect(read()).toMatchObject([{ title: 'X', status: 'done' }]);
});

it('gives a created record a temporary id, whose place the real record takes', async () => {
  const { api, read, create } = board();
  for (const title of ['A', 'B']) void start(create, { title });
  const temporary = ids(read())!.slice(2);
  expect([new Set(temporary).size, temporary[0]]).toEqual([2, expect.stringMatching(/^optimistic-/)]);

  await api.calls[1].answer(task(4));
  expect(ids(read())).toEqual([1, 2, temporary[0], 4]);
  await api.calls[0].answer(task(3));
  expect([ids(read()), Object.keys(controller().getState().entities['Task']).sort()]).toEqual([
    [1, 2, 3, 4],
    ['1', '2', '3', '4'],
  ]);
});

class Keyed {
  uid = '';
}

it.each([
  ['a plain definition', new schema.Entity('plain', {}, { idAttribute: 'uid' })],
  ['a class', EntityMixin(Keyed, { pk: 'uid' })],
])('puts the temporary id into the id field of %s', (_, entity) => {
  const list = new schema.Collection([entity]);
  void controller().set(list, []);
  void start(
    new Endpoint(fakeApi().send<[]>('add'), { schema: list.push, sideEffect: true, getOptimisticResponse: () => ({}) }),
  );
  expect(controller().get(list)).toEqual([{ uid: expect.stringMatching(/^optimistic-/) }]);
});

describe('a guess that reads the cache', () => {
  class Post extends Entity {
    id = 0;
    votes = 0;
  }
  function voting() {
    const api = fakeApi();
    const vote = new Endpoint(api.send<[id: number]>('vote'), {
      schema: Post,
      sideEffect: true,
      getOptimisticResponse(snap, id) {
        const post = snap.get(Post, id);
        if (!post) throw snap.abort;
        return { id, votes: post.votes + 1 };
      },
    });
    void controller().set(Post, { id: 1, votes: 10 });
    return { api, vote, votes: () => controller().get(Post, 1)?.votes };
  }

  it('is made again as if a failed one had never been sent', async () => {
    const { api, vote, votes } = voting();
    for (let count = 0; count < 3; count++) void start(vote, 1);
    const seen = [votes()];
    await api.calls[0].fail(new Error('no'));
    seen.push(votes());
    await api.calls[1].answer({ id: 1, votes: 11 });
    expect([...seen, votes()]).toEqual([13, 12, 12]);
  });

  it('assumes nothing if it aborts', () => {
    const { api, vote } = voting();
    void start(vote, 2);
    expect([controller().get(Post, 2), api.calls.length, reported]).toEqual([undefined, 1, []]);
  });

  it('can read a response', () => {
    const { api, read } = board();
    const number = api.create.extend({
      getOptimisticResponse: (snap) => ({ title: `#${snap.getResponse(api.list).data?.length}` }),
    });
    for (let count = 0; count < 2; count++) void start(number, {});
    expect(read().map(({ title }) => title)).toEqual(['T1', 'T2', '#2', '#3']);
  });
});

it('reports a guess that throws, once, and sends the request all the same', async () => {
  const { api, read } = board();
  const result = start(api.patch.extend({ getOptimisticResponse: () => '<html>' }), 1, {});
  await api.last().answer({ id: 1, title: 'X' });
  expect([(await result).title, read()[0].title, reported]).toEqual([
    'X',
    'X',
    [expect.objectContaining({ code: 'WRONG_SHAPE' })],
  ]);
});

it("has a deleted record's reader wait, and fetch only once the deletion is confirmed", async () => {
  const { api, remove } = board();
  const { ref } = mount(() => injectData(api.get, 1));
  void start(remove, 1);
  await settle();
  expect([ref.status(), api.names()]).toEqual(['loading', ['remove']]);
  await api.last().fail(new Error('no'));
  expect([ref.status(), api.names()]).toEqual(['resolved', ['remove']]);

  void start(remove, 1);
  await settle();
  await api.last().answer({ id: 1 });
  await api.last().fail(new Error('404'));
  expect([ref.error()?.message, api.names()]).toEqual(['404', ['remove', 'remove', 'get']]);
});
