import '@angular/compiler';
import { Component, inject, Injectable, InjectionToken } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { Action, defineAction, Dispatcher, Store, StoreFactory } from 'ngx-refstore';
import { NEVER, type Observable, Subject, tap } from 'rxjs';

const greet = defineAction<Observable<string>>('greet');
const ON_START = new InjectionToken<() => void>('ON_START');

@Injectable({ providedIn: 'root' })
class Greeting extends Store<{ name: string }> {
  constructor() {
    super({ name: 'nobody' });
  }

  @Action(greet)
  load(names: Observable<string>) {
    return names.pipe(tap((name) => this.update({ name })));
  }

  @Action({ background: true })
  listen() {
    return NEVER;
  }
}

@Component({ selector: 'app-root', template: '{{ store.state().name }} of {{ stores }}' })
class App {
  readonly store = inject(Greeting);
  readonly stores = inject(StoreFactory).getStores().length;

  constructor() {
    this.store.listen();
    inject(ON_START)();
  }
}

const afterNextTurns = (then: (value: unknown) => void) => setTimeout(() => setTimeout(() => setImmediate(then, 0)));

function render(onStart: () => void) {
  const providers = [provideServerRendering(), { provide: ON_START, useValue: onStart }];
  return renderApplication((context) => bootstrapApplication(App, { providers }, context), {
    document: '<app-root></app-root>',
  });
}

it('renders each request when its own action has answered, and shares nothing between them', async () => {
  jest.spyOn(console, 'log').mockImplementation();
  const requests = ['Ann', 'Bob'].map((name) => {
    const names = new Subject<string>();
    let html!: Promise<string>;
    const idle = new Promise((resolve) => {
      html = render(() => {
        inject(Dispatcher).dispatch(greet(names));
        // By then the first change detection has run, and only the action holds the page back.
        afterNextTurns(resolve);
      });
    });
    return { name, names, html, idle };
  });
  await Promise.all(requests.map(({ idle }) => idle));
  for (const { name, names } of requests) names.next(name);

  const pages = await Promise.all(requests.map(({ html }) => html));
  expect(pages).toEqual([expect.stringContaining('Ann of 1'), expect.stringContaining('Bob of 1')]);
  expect(requests.map(({ names }) => names.observed)).toEqual([false, false]);
});
