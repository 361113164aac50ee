import type { Signal } from '@angular/core';
import { expectTypeOf } from 'expect-type';
import { Action, type ActionStatus, defineAction, defineActions, payload, Store } from 'ngx-refstore';
import { type Observable, of } from 'rxjs';

const rename = defineAction<string, number>('rename');
const group = defineActions('group', { add: payload<{ id: number } | null>(), reset: payload() });

expectTypeOf(rename).parameters.toEqualTypeOf<[string, number]>();
expectTypeOf(group.add).parameters.toEqualTypeOf<[{ id: number } | null]>();
expectTypeOf(group.reset).parameters.toEqualTypeOf<[]>();
// @ts-expect-error The second argument is missing.
rename('x');

class Counter extends Store<{ count: number }> {
  readonly loading = this.actionStatus('load');
  // @ts-expect-error There is no such method.
  readonly misspelled = this.actionStatus('lode');
  readonly limit = 5;

  @Action()
  load(step: number) {
    return of(step);
  }

  @Action(rename)
  takesFewer(name: string) {
    return name;
  }

  // @ts-expect-error The action's first argument is text.
  @Action(rename)
  takesOther(name: boolean) {
    return name;
  }

  // @ts-expect-error The same holds for a creator among the options.
  @Action({ type: group.add, exhaust: true })
  takesNoNull(item: { id: number }) {
    return item;
  }

  // @ts-expect-error There is no such scope.
  @Action({ cancelUncompleted: 'others' })
  cancels() {
    return this.limit;
  }
}

const store = new Counter({ count: 0 });
expectTypeOf(store.load).toEqualTypeOf<(step: number) => Observable<number>>();
expectTypeOf(store.loading).toEqualTypeOf<Signal<ActionStatus>>();
expectTypeOf(store.loading().error).toBeUnknown();
expectTypeOf(store.select((state) => `${state.count}`)).toEqualTypeOf<Signal<string>>();
expectTypeOf(store.select$((state) => state.count)).toEqualTypeOf<Observable<number>>();
// @ts-expect-error A field is no action.
store.actionStatus('limit');
// @ts-expect-error A count is a number.
store.update({ count: '1' });
// @ts-expect-error The state is read-only.
store.state.set({ count: 1 });
