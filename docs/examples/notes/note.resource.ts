import { inject } from '@angular/core';
import { createResource } from 'ngx-refstore/endpoint';
import { Entity } from 'ngx-refstore/schema';
import { NoteServer } from './note-server';

export class Note extends Entity {
  static override readonly key = 'notes';

  id = '';
  text = '';
  starred = false;
}

export const NoteResource = createResource({
  path: '/notes/:id',
  schema: Note,
  optimistic: true,
  // Keeps the requests in this page. Without it, they go through HttpClient.
  fetchResponse: (url, init) => inject(NoteServer).answer(url, init),
});
