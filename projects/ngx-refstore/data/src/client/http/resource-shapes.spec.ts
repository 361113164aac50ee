import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { createResource, RestEndpoint, type RestGenerics } from 'ngx-refstore/endpoint';
import { Entity, schema } from 'ngx-refstore/schema';
import { controller, settle, start, Task, task } from '../../../test/data.fixture';

async function answer(line: string, body: object | null, status = 200, headers = {}) {
  const requests = TestBed.inject(HttpTestingController).match(() => true);
  expect(requests.map(({ request }) => `${request.method} ${request.url}`)).toEqual([line]);
  requests[0].flush(body, { status, statusText: 'Status', headers });
  await settle();
}

beforeEach(() => TestBed.configureTestingModule({ providers: [provideHttpClient(), provideHttpClientTesting()] }));

describe('the path of a resource', () => {
  it.each([
    ['/api/notes', '/:id', '/api/notes'],
    ['/api/notes', '/:id/', '/api/notes/'],
    ['', '/:id', '/'],
    [undefined, '/:id', '/'],
    ['/api', '/notes/:id.json', '/api/notes.json'],
    ['/api', '/files/*path', '/api/files'],
  ])('under %p, %s has its list at %s', (urlPrefix, path, url) => {
    expect(createResource({ urlPrefix, path, schema: Task }).getList.url()).toBe(url);
  });

  it("takes a subclass's prefix for one too", () => {
    class Notes<const O extends RestGenerics> extends RestEndpoint<O> {
      override urlPrefix = '/api/notes';
    }
    expect(createResource({ Endpoint: Notes, path: '/:id', schema: Task }).getList.url()).toBe('/api/notes');
  });

  it('may end in a format, which is no part of the id', async () => {
    const Notes = createResource({ path: '/notes/:id.json', schema: Task });
    void controller().setResponse(Notes.getList, [task(1)]);
    void start(Notes.partialUpdate, { id: 1 }, { title: 'New' });
    await answer('PATCH /notes/1.json', null, 204);
    void start(Notes.create, { title: 'Two' });
    await answer('POST /notes.json', null, 201, { Location: '/notes/2.json' });
    expect(controller().getResponse(Notes.getList).data).toMatchObject([
      { id: 1, title: 'New' },
      { id: 2, title: 'Two' },
    ]);
  });

  it.each([['a/b.txt'], [['a', 'b.txt']]])('may end in a wildcard, given as %j', async (path) => {
    const file = new schema.Entity('files', {}, { idAttribute: 'path' });
    const Files = createResource({ path: '/repos/:repo/*path', schema: file });
    void controller().setResponse(Files.getList, { repo: 'r' }, [{ path: 'a/b.txt' }, { path: 'c' }]);
    void start(Files.delete, { repo: 'r', path });
    await answer('DELETE /repos/r/a/b.txt', null, 204);
    expect(controller().getResponse(Files.getList, { repo: 'r' }).data).toEqual([{ path: 'c' }]);
  });
});

describe.each([false, true])('a resource over a Union (optimistic: %p)', (optimistic) => {
  class Photo extends Entity {
    id = 0;
    type = 'photo';
    title = '';
  }
  class Film extends Entity {
    id = 0;
    type = 'film';
    title = '';
  }
  const Media = createResource({
    path: '/media/:id',
    schema: new schema.Union({ photo: Photo, film: Film }, 'type'),
    optimistic,
  });
  const response = () => controller().getResponse(Media.getList);
  const shown = () => response().data?.map((each) => `${each.constructor.name} ${each.id} ${each.title}`);
  const rows = [
    { id: 1, type: 'photo', title: 'a' },
    { id: 2, type: 'film', title: 'b' },
  ];

  it('creates, updates and deletes any kind, whatever the answers repeat', async () => {
    void controller().setResponse(Media.getList, rows);
    void start(Media.partialUpdate, { id: 2 }, { title: 'c' });
    expect(shown()?.[1]).toBe(optimistic ? 'Film 2 c' : 'Film 2 b');
    await answer('PATCH /media/2', null, 204);
    void start(Media.create, { type: 'film', title: 'd' });
    await answer('POST /media', { id: 3, type: 'film', title: 'd' });
    expect(shown()).toEqual(['Photo 1 a', 'Film 2 c', 'Film 3 d']);

    const deleted = start(Media.delete, { id: 2 });
    await answer('DELETE /media/2', null, 204);
    await deleted;
    expect([shown(), response().stale]).toEqual([['Photo 1 a', 'Film 3 d'], false]);
  });

  it('asks the server if two kinds have the id that was deleted', async () => {
    void controller().setResponse(Media.getList, [...rows, { id: 1, type: 'film', title: 'c' }]);
    const deleted = start(Media.delete, { id: 1 });
    await answer('DELETE /media/1', null, 204);
    expect([await deleted, shown()?.length, response().stale]).toEqual([null, 3, true]);
  });
});
