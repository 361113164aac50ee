import { TestBed } from '@angular/core/testing';
import { Action, type ActionRef, defineAction, Dispatcher, Store } from 'ngx-refstore';

const [resetCart, resetSearch] = [defineAction('reset'), defineAction('reset')];

class Cart extends Store<number> {
  @Action(resetCart)
  reset() {
    this.next(0);
  }
}
class Search extends Store<number> {
  @Action({ type: resetSearch })
  reset() {
    this.next(0);
  }
}
class Named extends Store<number> {
  @Action('reset')
  reset() {
    this.next(0);
  }
}

/** Dispatches twice, in a new application with these stores. */
function run(action: ActionRef, ...classes: (new (state: number) => Store<number>)[]) {
  TestBed.resetTestingModule();
  const warn = jest.spyOn(console, 'warn').mockImplementation().mockClear();
  const stores = TestBed.runInInjectionContext(() => classes.map((Class) => new Class(1)));
  for (const each of [action, action]) TestBed.inject(Dispatcher).dispatch(each);
  return { states: stores.map(({ snapshot }) => snapshot), warnings: warn.mock.calls.flat() };
}

it('calls the handlers of both creators, and warns once in each application', () => {
  const outcome = { states: [0, 0], warnings: [expect.stringMatching(/"reset".*Search/)] };
  expect([run(resetCart(), Cart, Search), run(resetCart(), Cart, Search)]).toEqual([outcome, outcome]);
});

it("warns if only the other creator's handler is live", () => {
  expect(run(resetCart(), Search).warnings).toHaveLength(1);
});

it('is silent for one creator, a handler marked with text, and an action written by hand', () => {
  expect(run(resetCart(), Cart, Cart, Named)).toEqual({ states: [0, 0, 0], warnings: [] });
  expect(run({ type: 'reset', payload: [] }, Cart)).toEqual({ states: [0], warnings: [] });
});
