import { TestBed } from '@angular/core/testing';
import { Action, defineAction, defineActions, Dispatcher, payload, Store } from 'ngx-refstore';
import { NEVER, throwError } from 'rxjs';
import { microtasks, reportedErrors, reruns, scoped, thrownBy } from '../store/store.fixture';

const add = defineAction<string, number>('add');
const group = defineActions('log', { reset: payload(), run: payload<() => unknown>() });

class Log extends Store<{ lines: string[] }> {
  constructor() {
    super({ lines: [] });
  }

  write(line: string) {
    this.update(({ lines }) => ({ lines: [...lines, line] }));
  }

  @Action(add)
  add(text: string, times: number) {
    this.write(text.repeat(times));
  }

  @Action(group.reset)
  reset() {
    this.clearState();
  }

  @Action({ type: group.run, cancelUncompleted: 'store' })
  run(body: () => unknown) {
    return body();
  }
}

const dispatch: Dispatcher['dispatch'] = (action) => TestBed.inject(Dispatcher).dispatch(action);

it('makes plain actions', () => {
  expect([add('a', 2), group.reset()]).toEqual([
    { type: 'add', payload: ['a', 2] },
    { type: '[log] reset', payload: [] },
  ]);
});

it("calls the marked methods of the application's live stores", () => {
  const [a, b, gone] = [1, 2, 3].map(() => scoped(() => new Log()));
  const bare = new Log();
  gone.destroy();
  dispatch(add('x', 2));
  expect([a.value, b.value, gone.value, bare].map((store) => store.snapshot.lines)).toEqual([['xx'], ['xx'], [], []]);
  dispatch(group.reset());
  expect(a.value.snapshot.lines).toEqual([]);
});

it('calls every marked method once, overridden or marked twice', () => {
  class Child extends Log {
    @Action(add)
    override add(text: string, times: number) {
      super.add(text.toUpperCase(), times);
    }

    @Action(add)
    @Action(group.run)
    note() {
      this.write('note');
    }
  }
  class Undecorated extends Log {
    override add() {
      this.write('plain');
    }
  }
  const [child, undecorated, base] = [Child, Undecorated, Log].map((Class) => scoped(() => new Class()).value);
  dispatch(add('x', 1));
  dispatch(group.run(() => 0));
  expect([...child.snapshot.lines].sort()).toEqual(['X', 'note', 'note']);
  expect([undecorated.snapshot.lines, base.snapshot.lines]).toEqual([['plain'], ['x']]);
});

it('runs a dispatched method as an action', () => {
  const store = scoped(() => new Log()).value;
  dispatch(group.run(() => NEVER));
  expect(store.actionStatus('run')().pending).toBe(true);
});

const failure = new Error('failed');

it.each<[string, () => unknown]>([
  [
    'throws',
    () => {
      throw failure;
    },
  ],
  ['rejects', () => Promise.reject(failure)],
  ['errors', () => throwError(() => failure)],
])('reports each method that %s once, and calls the rest', async (_, body) => {
  const reported = reportedErrors();
  [1, 2].forEach(() => scoped(() => new Log()));
  dispatch(group.run(body));
  await microtasks();
  expect(reported).toEqual([failure, failure]);
});

it('refuses a creator in place of an action', () => {
  expect(thrownBy(() => dispatch(add as never)).message).toContain('Call the creator');
});

it('subscribes a dispatching effect to nothing that an override reads', () => {
  class Guarded extends Log {
    override reset() {
      if (this.state().lines.length) super.reset();
    }
  }
  const log = scoped(() => new Guarded()).value;
  const runs = reruns(() => dispatch(group.reset()));
  log.write('kept');
  expect([runs(), log.snapshot.lines]).toEqual([0, ['kept']]);
});
