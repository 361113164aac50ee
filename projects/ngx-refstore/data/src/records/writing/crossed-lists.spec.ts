import { Endpoint } from 'ngx-refstore/endpoint';
import { controller, fakeApi, ids, start, Task, task } from '../../../test/data.fixture';

let api: ReturnType<typeof fakeApi>;
const listed = (status: string) => ids(controller().getResponse(api.list, { status }).data);
const store = (status: string, tasks: object[]) => void controller().setResponse(api.list, { status }, tasks);

beforeEach(() => (api = fakeApi()));

it('a late read does not put a record into a list that a pushed move had it in for a while', async () => {
  void controller().set(Task, task(1));
  void start(api.list, { status: 'doing' });
  void start(api.patch, 1, { status: 'done' });
  void controller().set(api.tasks.move, task(1, { status: 'doing' }));
  await api.calls[1].answer(task(1, { status: 'done' }));
  await api.calls[0].answer([]);
  expect(listed('doing')).toEqual([]);
});

it('a slow move does not take a record back to the list that a push has moved it out of', async () => {
  store('todo', [task(1), task(2)]);
  store('done', []);
  void start(api.patch, 2, { status: 'doing' });
  void start(api.patch, 1, { status: 'done' });
  await api.calls[1].answer(task(1, { status: 'done' }));
  void controller().set(api.tasks.move, task(1));
  await api.calls[0].answer(task(2, { status: 'doing' }));
  expect([listed('todo'), listed('done')]).toEqual([[1], []]);
});

it('a slow create does not bring back what a later one added and a refetch has dropped since', async () => {
  store('todo', []);
  void start(api.create, {});
  void start(api.create, {});
  await api.calls[1].answer(task(2));
  void start(api.list, { status: 'todo' });
  await api.calls[2].answer([]);
  await api.calls[0].answer(task(1));
  expect(listed('todo')).toEqual([1]);
});

it('a slow create keeps the order that a response has given to a list', async () => {
  store('todo', [task(1)]);
  void start(api.create, {});
  void start(api.create, {});
  void start(api.list, { status: 'todo' });
  await api.calls[1].answer(task(3));
  await api.calls[2].answer([task(3), task(1)]);
  await api.calls[0].answer(task(2));
  expect(listed('todo')).toEqual([3, 1, 2]);
});

it('a slow move leaves a record where a later one has put it', async () => {
  store('todo', []);
  void start(api.patch, 1, {});
  void start(api.create, {});
  void start(api.patch, 1, {});
  await api.calls[1].answer(task(2));
  await api.calls[2].answer(task(1));
  await api.calls[0].answer(task(1));
  expect(listed('todo')).toEqual([2, 1]);
});

it.each([
  ['another key', [5], 'other'],
  ['its own key', [5, 5], 'own'],
])('an update may repeat a value, though a read of %s crossed it', async (_, before, crossing) => {
  const scores = new Endpoint(api.send<[string], number[]>('scores'));
  const rate = new Endpoint(api.send<[], number>('rate'), {
    sideEffect: true,
    update: (score) => ({ [scores.key('own')]: (previous: number[]) => [...previous, score] }),
  });
  void controller().setResponse(scores, 'own', before);
  void start(rate);
  void start(scores, crossing);
  await api.calls[1].answer(before);
  await api.calls[0].answer(5);
  expect(controller().getResponse(scores, 'own').data).toEqual([...before, 5]);
});
