import { Action, optimistic, selectPending, StoreFactory } from 'ngx-refstore';
import { TestBed } from '@angular/core/testing';
import { catchError, defer, EMPTY, NEVER, type Observable, of, retry, Subject, throwError } from 'rxjs';
import { collect, scoped } from '../store/store.fixture';
import { type Post, Posts, vote } from './posts.fixture';

class Saving extends Posts {
  @Action()
  save(id: string, changes: Partial<Post>, request: Observable<Partial<Post>>) {
    return request.pipe(
      optimistic(
        () => this.update(id, changes),
        (saved) => this.update(id, saved),
      ),
    );
  }
}

const request = () => new Subject<Partial<Post>>();
let store: Saving;
beforeEach(() => void (store = TestBed.runInInjectionContext(() => new Saving())));

it('writes on subscription, once, and before the request is sent', () => {
  const writes = jest.fn(() => store.update('a', vote));
  const sentAt: number[] = [];
  const saving = defer(() => (sentAt.push(store.row('a').votes), NEVER)).pipe(optimistic(writes));
  expect(writes).not.toHaveBeenCalled();
  saving.subscribe();
  store.update('a', { votes: 5 });
  expect([writes.mock.calls.length, sentAt, store.row('a').votes]).toEqual([1, [1], 6]);
});

it('confirms on the first value, with the answer as one step, and passes all values on', () => {
  const answers = request();
  const seen = collect(store.save('a', { title: 'guess' }, answers));
  const states = collect(store.entities$).values;
  answers.next({ votes: 3 });
  answers.next({ votes: 4 });
  answers.error(new Error('Too late to matter.'));
  expect(states.map(([{ title, votes }]) => [title, votes])).toEqual([
    ['guess', 0],
    ['guess', 3],
  ]);
  expect(seen.values).toEqual([{ votes: 3 }, { votes: 4 }]);
});

it.each([
  [0, 1],
  [1, 0],
])('lets the later of two saves win when they are answered in the order %i, %i', (...order) => {
  const saves = ['first', 'second'].map((title) => {
    const answers = request();
    store.save('a', { title }, answers);
    return () => answers.next({ title: `${title}!` });
  });
  saves[order[0]]();
  expect(store.row('a').title).toMatch(/second/);
  saves[order[1]]();
  expect(store.row('a').title).toBe('second!');
});

it('has taken the writes back by the time an error, or an end without a value, is passed on', () => {
  const titles: string[] = [];
  const note = () => void titles.push(store.row('a').title);
  const guess = optimistic(() => store.update('a', { title: 'guess' }));
  throwError(() => new Error('Refused.'))
    .pipe(
      guess,
      catchError(() => (note(), EMPTY)),
    )
    .subscribe();
  EMPTY.pipe(guess).subscribe({ complete: note });
  expect(titles).toEqual(['A', 'A']);
});

it('takes the writes back on unsubscribing, on cancelling the action, and with the injector', () => {
  NEVER.pipe(optimistic(() => store.remove('a')))
    .subscribe()
    .unsubscribe();
  store.save('b', { title: 'guess' }, NEVER);
  store.cancelUncompleted();
  expect([store.ids(), store.row('b').title]).toEqual(['a b c', 'B']);

  const route = scoped(() => new Saving());
  route.value.save('a', { title: 'guess' }, NEVER);
  route.destroy();
  expect(route.value.row('a').title).toBe('A');
});

it('sends nothing if whoever hears of the writes cancels it', () => {
  const send = jest.fn(() => NEVER);
  store.entities$.subscribe(([first]) => first.title === 'guess' && store.cancelUncompleted());
  store.save('a', { title: 'guess' }, defer(send));
  expect([send.mock.calls.length, store.row('a').title]).toEqual([0, 'A']);
});

it('keeps the guess on show through a retry that goes before it', () => {
  const votes = collect(store.select$(({ entities }) => entities?.[0].votes)).values;
  let tries = 0;
  defer(() => (++tries < 3 ? throwError(() => new Error('Busy.')) : of(1)))
    .pipe(
      retry(2),
      optimistic(() => store.update('a', vote)),
    )
    .subscribe();
  expect(votes).toEqual([0, 1]);
});

it('fails, with nothing written or sent, if the writes throw', () => {
  const send = jest.fn(() => NEVER);
  const writes = () => (store.remove('a'), store.add({} as Post));
  expect(collect(defer(send).pipe(optimistic(writes))).error).toMatchObject({ code: 'MISSING_ID' });
  expect([send.mock.calls.length, store.ids()]).toEqual([0, 'a b c']);
});

it('fails, and takes the writes back, if the answer cannot be written', () => {
  const seen = collect(store.save('a', { title: 'guess' }, of({ _id: 'b' })));
  expect(seen.error).toMatchObject({ code: 'ID_IN_USE' });
  expect([store.row('a').title, selectPending(store, 'a')()]).toEqual(['A', false]);
});

it('writes nothing of an answer that comes after a logout', () => {
  const answers = request();
  answers
    .pipe(
      optimistic(
        () => store.remove('a'),
        () => store.update({ unread: 9 }),
      ),
    )
    .subscribe();
  TestBed.inject(StoreFactory).clearAll();
  expect(store.ids()).toBe('a b c');
  answers.next({});
  expect([store.ids(), store.snapshot.unread]).toEqual(['a b c', 0]);
});
