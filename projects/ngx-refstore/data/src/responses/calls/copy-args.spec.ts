import { controller, fakeApi, ids, start, task } from '../../../test/data.fixture';

it('a list stays the one that was asked for, when the caller goes on changing its filters', async () => {
  const api = fakeApi();
  const filters = { status: 'todo' };
  void start(api.list, filters);
  filters.status = 'done';
  void start(api.list, filters);
  await api.calls[1].answer([task(2, { status: 'done' })]);
  await api.calls[0].answer([task(1)]);
  filters.status = 'doing';
  void controller().setResponse(api.list, filters, []);
  filters.status = 'none';

  const statuses = ['todo', 'done', 'doing'];
  for (const status of statuses) void controller().set(api.tasks.push, task(status, { status }));
  expect(statuses.map((status) => ids(controller().getResponse(api.list, { status }).data))).toEqual([
    [1, 'todo'],
    [2, 'done'],
    ['doing'],
  ]);
});
