import { ApplicationRef, ChangeDetectionStrategy, Component, computed, input, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router, RouterOutlet, withComponentInputBinding } from '@angular/router';
import {
  AsyncBoundary,
  injectCached,
  injectData,
  injectLive,
  injectMutation,
  injectQuery,
  provideDataClient,
  resolveData,
  withRefetchOnFocus,
  withStream,
} from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { EMPTY, interval } from 'rxjs';
import { deferred } from '../../../src/store/store.fixture';
import { ann, bob, controller, fakeApi, reportedErrors, settle, task, User } from '../../test/data.fixture';

let api: ReturnType<typeof fakeApi>;

@Component({
  selector: 'app-name',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '{{ user.status() }}:{{ user.value()?.name }}',
})
class Name {
  readonly id = input.required<number>();
  readonly user = injectData(api.user, this.id);
}

@Component({ selector: 'app-card', imports: [Name], template: '@if (true) { <app-name [id]="id()" /> }' })
class Card {
  readonly id = input.required<number>();
}

@Component({ imports: [RouterOutlet], template: '<router-outlet />' })
class Shell {}

/** The text that a user would see. */
function shown(node: Node): string {
  if (node instanceof HTMLElement && node.hidden) return '';
  if (node instanceof Text) return node.data.trim();
  return [...node.childNodes].map(shown).filter(Boolean).join(' ');
}

function render<T>(type: Type<T>, inputs: Record<string, unknown> = {}) {
  const fixture = TestBed.createComponent(type);
  for (const [name, value] of Object.entries(inputs)) fixture.componentRef.setInput(name, value);
  fixture.autoDetectChanges();
  TestBed.tick();
  const element: HTMLElement = fixture.nativeElement;
  return {
    fixture,
    element,
    component: fixture.componentInstance,
    text: () => shown(element),
    click: () => (element.querySelector('button')!.click(), settle()),
    set: (name: string, value: unknown) => (fixture.componentRef.setInput(name, value), settle()),
  };
}

const stable = () => TestBed.inject(ApplicationRef).whenStable();
const sentArgs = () => api.calls.map(({ args }) => args[0]);

/** What must hold in components, whichever way changes are detected. */
export function describeComponents() {
  let errors: unknown[];

  beforeEach(() => {
    api = fakeApi();
    errors = reportedErrors();
  });
  // NG0100, NG0600, NG0602 and NG0950 would all arrive here, or be thrown.
  afterEach(() => expect(errors).toEqual([]));

  describe('a binding in a component', () => {
    it('takes a required input', async () => {
      const { text } = render(Card, { id: 1 });
      expect(text()).toBe('loading:');
      await api.last().answer(ann);
      expect(text()).toBe('resolved:Ann');
      expect(sentArgs()).toEqual([1]);
    });

    it('has cached data in its first render, and sends nothing', () => {
      void controller().setResponse(api.user, 1, ann);
      expect(render(Card, { id: 1 }).text()).toBe('resolved:Ann');
      expect(api.calls).toEqual([]);
    });

    it("never renders one argument's data for another, while latest() bridges the gap", async () => {
      const frames = new Set<string>();
      @Component({ template: '{{ note(id(), user.value()?.name, user.latest()?.name) }}' })
      class Page {
        readonly id = input.required<number>();
        readonly user = injectData(api.user, this.id);
        readonly note = (...parts: unknown[]) => void frames.add(parts.join());
      }
      const { set } = render(Page, { id: 1 });
      await api.last().answer(ann);
      await set('id', 3);
      await set('id', 2);
      expect(api.calls[1].signal.aborted).toBe(true);
      await api.calls[1].answer({ id: 3, name: 'Cy' });
      await api.calls[2].answer(bob);
      await set('id', 1);
      expect([...frames]).toEqual(['1,,', '1,Ann,Ann', '3,,Ann', '2,,Ann', '2,Bob,Bob']);
      expect(sentArgs()).toEqual([1, 3, 2]);
    });

    it('waits for the read that it depends on, and the application is stable only after both', async () => {
      const getTask = api.get.extend({ fetch: async (id: number) => task(id, { assignee: { id: 2 } }) });
      const [asked, answer] = [deferred(), deferred<object>()];
      const getUser = api.user.extend({ fetch: (_id: number) => (asked.resolve(), answer.promise) });
      @Component({ template: '{{ user.status() }}:{{ user.value()?.name }}' })
      class Page {
        readonly task = injectData(getTask, 1);
        readonly user = injectData(getUser, () =>
          this.task.hasValue() ? Number(this.task.value().assignee?.id) : null,
        );
      }
      const { text } = render(Page);
      expect(text()).toBe('idle:');
      const whenStable = stable().then(text);
      await asked.promise;
      answer.resolve(bob);
      expect(await whenStable).toBe('resolved:Bob');
    });

    it('renders an answer and a write without being told to', async () => {
      const answer = deferred<object>();
      api.user = api.user.extend({ fetch: (_id: number): Promise<unknown> => answer.promise });
      const { text } = render(Card, { id: 1 });
      answer.resolve(ann);
      await stable();
      expect(text()).toBe('resolved:Ann');
      void controller().set(User, { id: 1, name: 'Anna' });
      await stable();
      expect(text()).toBe('resolved:Anna');
    });

    it('aborts its request when it is destroyed, unless another still waits', async () => {
      @Component({ imports: [Name], template: '@for (row of rows(); track row) { <app-name [id]="1" /> }' })
      class Rows {
        readonly rows = input.required<string[]>();
      }
      const { set } = render(Rows, { rows: ['a', 'b'] });
      await set('rows', ['b']);
      expect(api.calls.map(({ signal }) => signal.aborted)).toEqual([false]);
      await set('rows', []);
      expect(api.last().signal.aborted).toBe(true);
      await stable();
      await api.last().answer(ann);
      expect(controller().get(User, 1)).toBeUndefined();
    });

    it('is answered when it replaces a component that was waiting for the same', async () => {
      @Component({
        imports: [Name],
        template: '@if (isFirst()) { <app-name [id]="1" /> } @else { <app-name [id]="1" /> }',
      })
      class Swap {
        readonly isFirst = input.required<boolean>();
      }
      const { set, text } = render(Swap, { isFirst: true });
      await set('isFirst', false);
      await api.last().answer(ann);
      expect(text()).toBe('resolved:Ann');
    });

    it('can be read by its parent, and in a computed, before it has been checked itself', async () => {
      @Component({ selector: 'app-reader', template: '{{ all() }}' })
      class Reader {
        readonly id = input.required<number>();
        readonly live = injectLive(api.user, this.id);
        readonly cached = injectCached(api.user, this.id);
        readonly queried = injectQuery(User, this.id);
        readonly all = computed(() => [this.live.value(), this.cached(), this.queried()].map((u) => u?.name).join());
      }
      @Component({ imports: [Reader], template: '<app-reader #reader [id]="1" /> {{ reader.live.status() }}' })
      class Parent {}
      const { text } = render(Parent);
      expect(text()).toBe(',, loading');
      await api.last().answer(ann);
      expect(text()).toBe('Ann,Ann,Ann resolved');
    });
  });

  describe('injectMutation in a component', () => {
    @Component({
      changeDetection: ChangeDetectionStrategy.OnPush,
      template: `<button (click)="save.mutate(1, {})">
        {{ save.pending() }}:{{ save.value()?.title }}:{{ save.error()?.message }}
      </button>`,
    })
    class Editor {
      readonly save = injectMutation(api.patch);
    }

    it('shows how it goes, and a template may ignore its failure', async () => {
      const { text, click } = render(Editor);
      await click();
      expect(text()).toBe('true::');
      await api.last().fail(new Error('down'));
      expect(text()).toBe('false::down');
      await click();
      expect(text()).toBe('true::');
      await api.last().answer(task(1));
      expect(text()).toBe('false:T1:');
    });

    it('outlives the component, and a failure then goes to ErrorHandler, once', async () => {
      const { fixture, click } = render(Editor);
      await click();
      await click();
      fixture.destroy();
      await api.calls[0].answer(task(1));
      expect(controller().getResponse(api.get, 1).data?.title).toBe('T1');
      const error = new Error('down');
      await api.calls[1].fail(error);
      expect(errors.splice(0)).toEqual([error]);
    });
  });

  describe('resolveData', () => {
    function open() {
      const user = resolveData(api.user, (route) => Number(route.params['id']) || null);
      const routes = [{ path: ':id', component: Page, resolve: { user } }];
      TestBed.configureTestingModule({ providers: [provideRouter(routes, withComponentInputBinding())] });
      return { ...render(Shell), router: TestBed.inject(Router) };
    }
    @Component({ template: '{{ first }}:{{ user()?.name }}:{{ ref.status() }}' })
    class Page {
      readonly id = input.required({ transform: Number });
      readonly user = input<User>();
      readonly ref = injectData(api.user, () => this.id() || null);
      readonly first = injectCached(api.user, 1)()?.name;
    }
    const answerWith = (answer: () => object) => {
      const fetch = jest.fn(async (_id: number): Promise<unknown> => answer());
      api.user = api.user.extend({ fetch });
      return fetch;
    };

    it('opens the page with its data there, from one request', async () => {
      const fetch = answerWith(() => ann);
      const { router, text } = open();
      await router.navigateByUrl('/1');
      await stable();
      expect(text()).toBe('Ann:Ann:resolved');
      await router.navigateByUrl('/none');
      await router.navigateByUrl('/1');
      expect(fetch.mock.calls).toEqual([[1]]);
    });

    it('fails the navigation with the request, and asks again the next time', async () => {
      const fetch = answerWith(() => ann).mockRejectedValueOnce(new Error('down'));
      const { router } = open();
      await expect(router.navigateByUrl('/1')).rejects.toThrow('down');
      expect(await router.navigateByUrl('/1')).toBe(true);
      expect(fetch).toHaveBeenCalledTimes(2);
    });
  });

  describe('<async-boundary>', () => {
    const FAILED = 'This could not be loaded. Try again';

    @Component({
      imports: [AsyncBoundary, Card],
      changeDetection: ChangeDetectionStrategy.OnPush,
      template: '<async-boundary>@for (id of ids(); track $index) { <app-card [id]="id" /> }</async-boundary>',
    })
    class Team {
      readonly ids = input.required<(number | null)[]>();
    }

    it('shows one status until all below it have a value, and keeps the content alive meanwhile', async () => {
      const { text, element } = render(Team, { ids: [1, 2, null] });
      const card = element.querySelector('app-card');
      expect(text()).toBe('Loading…');
      expect(element.querySelectorAll('[role=status]')).toHaveLength(1);
      await api.calls[0].answer(ann);
      expect(text()).toBe('Loading…');
      await api.calls[1].answer(bob);
      expect(text()).toBe('resolved:Ann resolved:Bob idle:');
      expect(element.querySelector('app-card')).toBe(card);
    });

    it('covers nothing that is cached, or only being fetched again', async () => {
      void controller().setResponse(api.user, 1, ann);
      const { text } = render(Team, { ids: [1] });
      expect(text()).toBe('resolved:Ann');
      void controller().expireAll(api.user);
      await settle();
      expect(text()).toBe('reloading:Ann');
    });

    it('waits for a child that comes later, and not for one that has left', async () => {
      const { text, set } = render(Team, { ids: [] });
      await set('ids', [1]);
      expect(text()).toBe('Loading…');
      await set('ids', []);
      expect(text()).toBe('');
    });

    it('shows one alert, whose retry reloads just those that failed', async () => {
      const { text, click, element } = render(Team, { ids: [1, 2, 3] });
      await api.calls[1].fail(new Error('down'));
      expect(text()).toBe(FAILED);
      await api.calls[0].answer(ann);
      await api.calls[2].fail(new Error('down'));
      expect(element.querySelectorAll('[role=alert]')).toHaveLength(1);
      await click();
      expect(text()).toBe('Loading…');
      expect(sentArgs()).toEqual([1, 2, 3, 2, 3]);
      await api.calls[3].answer(bob);
      await api.calls[4].answer({ id: 3, name: 'Cy' });
      expect(text()).toBe('resolved:Ann resolved:Bob resolved:Cy');
    });

    it('waits for those in [for], with templates of its own', async () => {
      @Component({
        imports: [AsyncBoundary],
        template: `
          <async-boundary [for]="[user]" [loading]="wait" [error]="oops">{{ user.value()?.name }}</async-boundary>
          <ng-template #wait>Wait</ng-template>
          <ng-template #oops let-error let-retry="retry">
            <button (click)="retry()">{{ error.message }}</button>
          </ng-template>
        `,
      })
      class Page {
        readonly id = input.required<number>();
        readonly user = injectData(api.user, this.id);
      }
      const { text, click } = render(Page, { id: 1 });
      expect(text()).toBe('Wait');
      await api.last().fail(new Error('down'));
      expect(text()).toBe('down');
      await click();
      expect(text()).toBe('Wait');
      await api.last().answer(ann);
      expect(text()).toBe('Ann');
    });

    it('leaves to a nested boundary what is below that', async () => {
      @Component({
        imports: [AsyncBoundary, Name],
        template:
          '<async-boundary><app-name [id]="1" /><async-boundary><app-name [id]="2" /></async-boundary></async-boundary>',
      })
      class Page {}
      const { text } = render(Page);
      await api.calls[0].answer(ann);
      expect(text()).toBe('resolved:Ann Loading…');
      await api.calls[1].fail(new Error('down'));
      expect(text()).toBe(`resolved:Ann ${FAILED}`);
    });

    it('never shows its content between two dependent reads', async () => {
      @Component({ selector: 'app-task', imports: [Card], template: '@if (task.hasValue()) { <app-card [id]="2" /> }' })
      class TaskView {
        readonly task = injectData(api.get, 1);
      }
      @Component({ imports: [AsyncBoundary, TaskView], template: '<async-boundary><app-task /></async-boundary>' })
      class Page {}
      const { text } = render(Page);
      void controller().setResponse(api.get, 1, task(1));
      TestBed.tick();
      expect(text()).toBe('Loading…');
      await api.last().answer(bob);
      expect(text()).toBe('resolved:Bob');
    });

    it('waits for routed pages, nested ones too, and forgets the failure of one that has left', async () => {
      @Component({
        imports: [AsyncBoundary, RouterOutlet],
        template: '<async-boundary><router-outlet /></async-boundary>',
      })
      class App {}
      @Component({ template: '{{ user.value()?.name }}' })
      class Page {
        readonly id = input.required({ transform: Number });
        readonly user = injectData(api.user, this.id);
      }
      const routes = [
        { path: 'top/:id', component: Page },
        { path: 'deep', component: Shell, providers: [], children: [{ path: ':id', loadComponent: async () => Page }] },
      ];
      TestBed.configureTestingModule({ providers: [provideRouter(routes, withComponentInputBinding())] });
      const { text } = render(App);
      const go = (url: string) => TestBed.inject(Router).navigateByUrl(url).then(settle);
      await go('/top/1');
      expect(text()).toBe('Loading…');
      await api.last().fail(new Error('down'));
      expect(text()).toBe(FAILED);
      await go('/deep/2');
      expect(text()).toBe('Loading…');
      await api.last().answer(bob);
      expect(text()).toBe('Bob');
    });
  });

  describe('stability', () => {
    it("is held by neither a poll's timer nor the sweep's", async () => {
      const polled = new Endpoint(async () => 'up', { pollFrequency: 60_000 });
      @Component({ template: '{{ health.value() }}' })
      class Page {
        readonly health = injectLive(polled);
      }
      TestBed.configureTestingModule({ providers: [provideDataClient(withRefetchOnFocus())] });
      const { text } = render(Page);
      await stable();
      expect(text()).toBe('up');
    });

    it.each([
      ['that is open', () => interval(60_000)],
      ['that waits to reconnect', () => EMPTY],
    ])('is not held by a stream %s', async (_name, source) => {
      const connect = jest.fn(source);
      TestBed.configureTestingModule({ providers: [provideDataClient(withStream({ connect, types: {} }))] });
      render(Shell);
      await stable();
      expect(connect).toHaveBeenCalledTimes(1);
    });
  });
}
