import { injectData } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { Entity, type EntityMeta, schema } from 'ngx-refstore/schema';
import { controller, fakeApi, ids, mount, settle, start, Task, task } from '../../../test/data.fixture';

let api: ReturnType<typeof fakeApi>;
const stored = (id = 1) => controller().get(Task, id);
const listed = (params?: object) => ids(controller().getResponse(api.list, params).data);

beforeEach(() => {
  api = fakeApi();
  // The clock stands still, or runs backwards: order must not come from it.
  let now = Date.now();
  jest.spyOn(Date, 'now').mockImplementation(() => now--);
});

describe.each([
  ['in order', [0, 1]],
  ['out of order', [1, 0]],
])('answered %s', (_, sequence) => {
  async function answer(...responses: unknown[]) {
    for (const index of sequence) await api.calls[index].answer(responses[index]);
  }

  it('the later of two reads wins, and the earlier adds what only it has', async () => {
    void start(api.get, 1);
    void start(api.list);
    await answer({ id: 1, title: 'old', body: 'kept' }, [{ id: 1, title: 'new' }]);
    expect(stored()).toMatchObject({ title: 'new', body: 'kept' });
  });

  it('the later of two mutations wins, field by field', async () => {
    void start(api.patch, 1, {});
    void start(api.patch, 1, {});
    await answer({ id: 1, title: 'first', status: 'done' }, { id: 1, title: 'second' });
    expect(stored()).toMatchObject({ title: 'second', status: 'done' });
  });

  it('a record ends up in the list of its later move', async () => {
    const statuses = ['todo', 'doing'];
    for (const status of statuses)
      void controller().setResponse(api.list, { status }, status === 'todo' ? [task(1)] : []);
    void start(api.patch, 1, {});
    void start(api.patch, 1, {});
    await answer(task(1, { status: 'doing' }), task(1));
    expect(statuses.map((status) => listed({ status }))).toEqual([[1], []]);
  });

  it('created records stand in the order they were created', async () => {
    void controller().setResponse(api.list, [task(1)]);
    void start(api.create, {});
    void start(api.create, {});
    await answer(task(2), task(3));
    expect(listed()).toEqual([1, 2, 3]);
  });

  it.each(['before', 'after'])(
    'a read that began %s a mutation, but before its answer, brings back no old field',
    async (when) => {
      const steps = [() => start(api.get, 1), () => start(api.patch, 1, {})];
      const responses = [task(1), { id: 1, title: 'new' }];
      if (when === 'after') [steps, responses].forEach((each) => each.reverse());
      steps.forEach((step) => step());
      await answer(...responses);
      expect(stored()).toMatchObject({ title: 'new', assignee: { name: 'Ann' } });
    },
  );

  it('a read brings back no deleted record', async () => {
    void start(api.list);
    void start(api.remove, 1);
    await answer([task(1), task(2)], { id: 1 });
    expect([listed(), stored()]).toEqual([[2], undefined]);
  });

  it.each([[[1]], [[1, 2]]])('a read of %j drops no created record, and does not repeat it', async (read) => {
    void start(api.list);
    void start(api.create, {});
    await answer(
      read.map((id) => task(id)),
      task(2),
    );
    expect(listed()).toEqual([1, 2]);
  });

  it.each([[[1]], [[1, 2]]])('nor does a read of %j undo an update function', async (read) => {
    const plain = new Endpoint(api.send<[]>('plain'), { schema: [Task] });
    const create = new Endpoint(api.send<[]>('add'), {
      schema: Task,
      sideEffect: true,
      update: (id) => ({ [plain.key()]: (previous) => [...previous, id], nowhere: () => [] }),
    });
    void start(plain);
    void start(create);
    await answer(
      read.map((id) => task(id)),
      task(2),
    );
    expect(ids(controller().getResponse(plain).data)).toEqual([1, 2]);
  });

  it('a replacing merge keeps the later record whole', async () => {
    class Whole extends Entity {
      static override merge(_existing: object, incoming: object) {
        return incoming;
      }
    }
    for (const name of ['a', 'b']) void start(new Endpoint(api.send<[]>(name), { schema: Whole }));
    await answer({ id: 1, old: true }, { id: 1, new: true });
    expect(controller().get(Whole, 1)).toEqual({ id: 1, new: true });
  });
});

it('a read cannot undo a set, or a response written by hand', async () => {
  void start(api.list);
  void start(api.user, 1);
  void controller().set(Task, { id: 1, title: 'pushed' });
  void controller().set(api.tasks.push, task(5));
  void controller().setResponse(api.user, 1, { id: 7, name: 'Cy' });
  await api.calls[0].answer([task(1)]);
  await api.calls[1].answer({ id: 1, name: 'Ann' });
  expect([stored()?.title, listed(), controller().getResponse(api.user, 1).data?.name]).toEqual([
    'pushed',
    [1, 5],
    'Cy',
  ]);
});

it("a read that began after a mutation's answer wins over it", async () => {
  void start(api.user, 0);
  void start(api.patch, 1, {});
  await api.last().answer(task(1, { title: 'patched' }));
  void start(api.get, 1);
  await api.last().answer(task(1, { title: 'changed since' }));
  expect(stored()?.title).toBe('changed since');
});

it("a mutation's answer does not bring back a record whose deletion was pushed", async () => {
  void start(api.patch, 1, {});
  void controller().set(new schema.Invalidate(Task), 1);
  await api.last().answer(task(1));
  expect(stored()).toBeUndefined();
});

it('a shared read keeps its place in the order when the reader who began it has left', async () => {
  const first = mount(() => injectData(api.list));
  void controller().set(Task, { id: 1, title: 'pushed' });
  void start(api.list);
  first.destroy();
  await api.calls[0].answer([task(1)]);
  expect([api.calls.length, stored()?.title]).toEqual([1, 'pushed']);
});

it('a reader that joined a request does not ask again when an older one, which another has left, ends', async () => {
  void start(api.list);
  mount(() => injectData(api.list)).destroy();
  void controller().expireAll(api.list);
  void start(api.list);
  const { ref } = mount(() => injectData(api.list));
  await api.calls[1].answer([task(2)]);
  await api.calls[0].answer([task(1)]);
  expect([api.calls.length, ref.status()]).toEqual([2, 'resolved']);
});

it('shouldUpdate lets a version decide', () => {
  const metas: EntityMeta[] = [];
  class Versioned extends Entity {
    version = 0;
    static override shouldUpdate(a: EntityMeta, b: EntityMeta, existing: Versioned, incoming: Versioned) {
      metas.push(a, b);
      return incoming.version > existing.version;
    }
  }
  for (const version of [2, 1, 3, 2]) void controller().set(Versioned, { id: 1, version });
  expect(controller().get(Versioned, 1)?.version).toBe(3);
  expect(metas[0]).toMatchObject({
    date: expect.any(Number),
    fetchedAt: expect.any(Number),
    expiresAt: expect.any(Number),
  });
});

describe.each(['invalidate', 'expireAll'])('%s during a request', (method) => {
  const demand = () => (method === 'invalidate' ? controller().invalidate(api.list) : controller().expireAll(api.list));

  it('leads to a new request, and the old answer does not count as fresh', async () => {
    const { ref } = mount(() => injectData(api.list));
    void demand();
    await settle();
    await api.calls[0].answer([task(1)]);
    expect([api.calls.length, ref.isLoading(), controller().getResponse(api.list).stale]).toEqual([2, true, true]);
    expect(controller().getResponse(api.get, 1).stale).toBe(true);
    await api.calls[1].answer([task(2)]);
    expect([api.calls.length, ref.status(), ids(ref.value())]).toEqual([2, 'resolved', [2]]);
  });

  it('keeps a later fetch from joining the old request, whose caller still gets an answer', async () => {
    const [first, second] = [start(api.list), (demand(), start(api.list))];
    await api.calls[1].answer([task(2)]);
    await api.calls[0].answer([task(1)]);
    expect([ids(await first), ids(await second), listed()]).toEqual([[2], [2], [2]]);
  });
});
