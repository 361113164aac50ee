import { controller, fakeApi, start, Task, task } from '../../../test/data.fixture';

it('a new guess does not make those below it again, and each can still fail by itself', async () => {
  const api = fakeApi();
  const guessed: unknown[] = [];
  const stress = api.patch.extend({
    getOptimisticResponse: (snap, id) => (guessed.push(id), { id, title: `${snap.get(Task, id)?.title}!` }),
  });
  void controller().set(Task, task(1));
  for (let count = 0; count < 3; count++) void start(stress, 1, {});
  expect([guessed.length, controller().get(Task, 1)?.title]).toEqual([3, 'T1!!!']);
  await api.calls[1].fail(new Error('No.'));
  expect(controller().get(Task, 1)?.title).toBe('T1!!');
});
