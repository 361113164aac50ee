import '@angular/compiler';
import { provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import { Component, inject, Injectable, InjectionToken } from '@angular/core';
import { bootstrapApplication, provideClientHydration } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { type EntityState, EntityStore } from 'ngx-refstore';
import {
  Controller,
  injectData,
  injectEntitySource,
  injectLive,
  provideDataClient,
  withRefetchOnFocus,
  withStream,
} from 'ngx-refstore/data';
import { createResource, RestEndpoint } from 'ngx-refstore/endpoint';
import { transferStore } from 'ngx-refstore/persist';
import { Entity } from 'ngx-refstore/schema';
import { collectGarbage } from '../../../../internal/src/heap.fixture';
import { listen } from '../../client/http/rest.fixture';

class Person extends Entity {
  id = '';
  name = '';
  static override key = 'Person';
}
interface Card {
  _id: string;
  owner: string;
  refs?: { owner?: Person };
}

const VISITOR = new InjectionToken<number>('VISITOR');
const People = createResource({ path: '/people/:id', schema: Person });
const getSession = new RestEndpoint({ path: '/session', pollFrequency: 1000 });
const getToken = new RestEndpoint({ path: '/token', transfer: false });
const connect = jest.fn();
const leftovers: WeakRef<object>[] = [];

@Injectable({ providedIn: 'root' })
class Cards extends EntityStore<EntityState<Card, { people: Person[] }>, Card, { people: Person[] }> {
  constructor() {
    super({}, { relations: { owner: 'people' }, referenceSources: { people: injectEntitySource(Person) } });
    transferStore(this, 'cards');
    this.add({ _id: `card~${inject(VISITOR)}~`, owner: 'me' });
  }
}

@Component({
  selector: 'app-root',
  template: '{{ me.value()?.name }} owns {{ cards.entitiesWithRefs()[0].refs.owner?.name }}, {{ token.status() }}',
})
class App {
  readonly session = injectLive(getSession);
  readonly token = injectData(getToken);
  // It can only be asked for once the session has answered.
  readonly me = injectData(People.get, () => this.session.value() as { id: string } | undefined);
  readonly cards = inject(Cards);

  constructor() {
    leftovers.push(new WeakRef(this.cards), new WeakRef(inject(Controller)));
  }
}

let api: Awaited<ReturnType<typeof listen>>;
beforeAll(async () => {
  // Every visitor has the same URLs and ids, so anything shared would show.
  api = await listen(({ url, headers: { visitor } }, response) => {
    const bodies = { '/session': { id: 'me' }, '/token': `secret~${visitor}~` };
    response.setHeader('content-type', 'application/json');
    response.end(JSON.stringify(bodies[url as '/token'] ?? { id: 'me', name: `name~${visitor}~` }));
  });
});
afterAll(() => api.close());

function render(visitor: number) {
  const providers = [
    provideServerRendering(),
    provideClientHydration(),
    provideHttpClient(
      withFetch(),
      withInterceptors([(request, next) => next(request.clone({ setHeaders: { visitor: `${visitor}` } }))]),
    ),
    provideDataClient(withRefetchOnFocus(), withStream({ connect, types: {} })),
    { provide: VISITOR, useValue: visitor },
  ];
  return renderApplication((context) => bootstrapApplication(App, { providers }, context), {
    document: '<app-root></app-root>',
    url: api.origin,
    allowedHosts: ['127.0.0.1'],
  });
}

it('gives each of 200 renders at once its own data, and leaves no timer or application behind', async () => {
  jest.spyOn(console, 'log').mockImplementation();
  const timers = jest.spyOn(globalThis, 'setTimeout');
  const cleared = jest.spyOn(globalThis, 'clearTimeout');
  const pages = await Promise.all(Array.from({ length: 200 }, (_, visitor) => render(visitor)));

  pages.forEach((page, visitor) => {
    const [html, state] = page.split('<script id="ng-state"');
    expect(html).toContain(`name~${visitor}~ owns name~${visitor}~, resolved`);
    // Once each: HttpClient's own transfer cache has none of it.
    expect(state.match(/[a-z]+~\d+~/g)?.sort()).toEqual([`card~${visitor}~`, `name~${visitor}~`]);
  });
  expect(connect).not.toHaveBeenCalled();
  // Angular's scheduler sets timers without a delay, which have run by now.
  const handles = new Set(cleared.mock.calls.flat());
  const pending = timers.mock.calls.filter(([, delay], call) => delay && !handles.has(timers.mock.results[call].value));
  expect(pending.map(([, delay]) => delay)).toEqual([]);
  handles.clear();
  for (const spy of [timers, cleared]) spy.mockRestore();

  await api.close();
  await collectGarbage();
  expect(leftovers).toHaveLength(400);
  expect(leftovers.filter((ref) => ref.deref()).length).toBe(0);
}, 60_000);
