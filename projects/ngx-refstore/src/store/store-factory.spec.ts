import { TestBed } from '@angular/core/testing';
import { Action, Store, StoreFactory } from 'ngx-refstore';
import { finalize, NEVER, throwError } from 'rxjs';
import { collect, scoped } from './store.fixture';

class Named extends Store<{ count: number }> {
  constructor(name: string) {
    super({ count: 0 }, { name });
  }

  @Action()
  wait(onEnd: () => void) {
    return NEVER.pipe(finalize(onEnd));
  }

  @Action()
  fail() {
    return throwError(() => new Error('no'));
  }
}

it('lists the live stores, all or by name', () => {
  const [a, b, c] = ['a', 'b', 'c'].map((name) => scoped(() => new Named(name)));
  const factory = TestBed.inject(StoreFactory);
  const names = (stores: Store<unknown>[]) => stores.map((store) => store.getName());

  expect(factory.getStores('b')[0]).toBe(b.value);
  expect(names(factory.getStores(['c', 'a', 'nope']))).toEqual(['a', 'c']);
  a.destroy();
  c.destroy();
  expect(names(factory.getStores())).toEqual(['b']);
});

it('cancels and clears all stores, whatever a cancelled action writes on its way out', () => {
  const [a, b] = ['a', 'b'].map((name) => scoped(() => new Named(name)).value);
  b.update({ count: 1 });
  const call = collect(b.wait(() => a.update({ count: 9 })));
  collect(a.fail());

  TestBed.inject(StoreFactory).clearAll();

  expect([a.snapshot.count, b.snapshot.count, call.completed]).toEqual([0, 0, true]);
  expect(a.actionStatus('fail')().error).toBeUndefined();
});
