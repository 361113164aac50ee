import { inject } from '@angular/core';
import { Controller } from 'ngx-refstore/data';
import { createResource } from 'ngx-refstore/endpoint';
import { Entity } from 'ngx-refstore/schema';
import { controller, start } from '../../../test/data.fixture';
import { answer, sent, useHttp } from './http.fixture';

class Page extends Entity {
  id = '';
  text = '';
  version = 0;
}

it('a hook of a queued edit reads the version that the edit before it brought', async () => {
  useHttp();
  const { partialUpdate } = createResource({ path: '/pages/:id', schema: Page, optimistic: true }).extend(
    'partialUpdate',
    {
      getRequestInit: (body: { id: string }) => ({
        method: 'PATCH',
        body: JSON.stringify({ ...body, version: inject(Controller).get(Page, body.id)?.version }),
      }),
    },
  );
  void controller().set(Page, { id: 'a', text: '', version: 1 });
  for (const text of ['one', 'two']) void start(partialUpdate, { id: 'a' }, { id: 'a', text });
  await answer({ id: 'a', text: 'one', version: 2 });
  expect(sent().map(({ request }) => JSON.parse(request.body))).toEqual([{ id: 'a', text: 'two', version: 2 }]);
});
