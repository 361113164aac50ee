import { createResource } from 'ngx-refstore/endpoint';
import { schema } from 'ngx-refstore/schema';
import { controller, ids, start, Task, task, thrownBy } from '../../../test/data.fixture';
import { answer, sent, useHttp } from './http.fixture';

const Tasks = createResource({ path: '/tasks/:id', schema: Task });
const rounded: number = JSON.parse('9007199254740993');

beforeEach(() => useHttp());

it('an answer with a rounded id is refused, with the place and the fix, and stores nothing', async () => {
  const result = start(Tasks.getList);
  await answer([task(1), task(rounded)]);
  await expect(result).rejects.toMatchObject({
    code: 'UNSAFE_ID',
    message: expect.stringMatching(/Task: .*\[1\] is 9007199254740992.*as strings/),
  });
  expect(controller().get(Task, 1)).toBeUndefined();
});

it.each([
  ['a reference', () => controller().set(Task, task(1, { assignee: rounded }))],
  ['a deletion', () => controller().set(new schema.Invalidate(Task), { id: -rounded })],
])('so is %s', (_, write) => {
  expect(thrownBy(write)).toMatchObject({ code: 'UNSAFE_ID' });
});

it('no request goes to a rounded id', async () => {
  await expect(start(Tasks.delete, { id: rounded })).rejects.toMatchObject({ code: 'UNSAFE_ID' });
  expect(sent()).toEqual([]);
});

it('the largest exact number, a fraction and long ids as text are ordinary ids', async () => {
  const given = [Number.MAX_SAFE_INTEGER, 1.5, '9007199254740992', '9007199254740993'];
  const result = start(Tasks.getList);
  await answer(given.map((id) => task(id)));
  expect(ids(await result)).toEqual(given);
});
