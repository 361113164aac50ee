import { HttpParams } from '@angular/common/http';
import { createResource } from 'ngx-refstore/endpoint';
import { controller, settle, start, Task, task } from '../../../test/data.fixture';
import { answer, sent, useHttp } from './http.fixture';

const Tasks = createResource({
  path: '/tasks/:id',
  schema: Task,
  body: {} as HttpParams,
  envelope: { body: 'task' },
  optimistic: true,
});
const form = new HttpParams().set('title', 'New');
const stored = () => Object.values(controller().getState().entities['Task']);

beforeEach(async () => {
  useHttp();
  void start(Tasks.getList);
  await answer([task(1)]);
});

it.each([
  ['create', () => start(Tasks.create, form)],
  ['update', () => start(Tasks.update, { id: 1 }, form)],
])("a resource's %s sends HttpParams as a form, and takes none of its internals for fields", async (_, write) => {
  const before = stored();
  void write();
  const [call] = sent();
  expect([call.request.serializeBody(), stored()]).toEqual(['title=New', before]);

  call.flush(null, { status: 204, statusText: 'No Content' });
  await settle();
  expect([stored(), controller().getResponse(Tasks.getList).stale]).toEqual([before, true]);
});
