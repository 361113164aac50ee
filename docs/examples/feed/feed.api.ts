import { inject } from '@angular/core';
import { RestEndpoint } from 'ngx-refstore/endpoint';
import { Entity, schema } from 'ngx-refstore/schema';
import { FeedServer } from './feed-server';

export class Story extends Entity {
  static override readonly key = 'stories';

  id = 0;
  edition = 0;
}

export const getFeed = new RestEndpoint({
  path: '/feed',
  schema: { stories: new schema.Collection([Story]), next: '' },
  paginationField: 'cursor',
  nextPage: (page) => page.next,
  // Keeps the requests in this page. Without it, they go through HttpClient.
  fetchResponse: (url) => inject(FeedServer).answer(url),
});
