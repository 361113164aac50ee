import { PLATFORM_ID, signal, TransferState } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { form } from '@angular/forms/signals';
import { Store } from 'ngx-refstore';
import { transferStore } from 'ngx-refstore/persist';
import { collect, reportedErrors } from '../../src/store/store.fixture';
import { openPlain, stateIn } from './persist.fixture';

const row = () => ({ title: 'Plan', steps: [{ text: 'one' }] });

/** Has Angular mark the objects in the row's array, as showing a form does. */
function showForm(shown: ReturnType<typeof row>) {
  TestBed.runInInjectionContext(() => form(signal({ ...shown }))).steps[0].text();
  expect(Object.getOwnPropertySymbols(shown.steps[0])).toHaveLength(1);
}

beforeEach(() => localStorage.clear());

it('saves a state that a Signal Form has marked, without the marks', async () => {
  const { store, flush } = openPlain({ shown: row(), other: 0 });
  showForm(store.snapshot.shown);
  store.update({ other: 1 });
  await flush();
  expect(stateIn(localStorage.getItem('k'))).toStrictEqual({ shown: row(), other: 1 });
});

it('keeps the cycles of a marked object, and its lack of a prototype', async () => {
  const item = Object.assign(Object.create(null), { [Symbol()]: 1 });
  item.self = item;
  const { store, flush } = openPlain<unknown>(null);
  store.next(item);
  await flush();
  const saved = stateIn(localStorage.getItem('k'));
  expect([saved.self === saved, Object.getPrototypeOf(saved)]).toEqual([true, null]);
});

it('carries a marked state from the server', () => {
  TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
  const errors = reportedErrors();
  const store = new Store(row());
  TestBed.runInInjectionContext(() => transferStore(store, 'k'));
  showForm(store.snapshot);
  expect([TestBed.inject(TransferState).toJson(), errors]).toEqual([expect.stringContaining('"one"'), []]);
});

it('counts a mark as no change', () => {
  const store = new Store(row());
  const states = collect(store.state$);
  showForm(store.snapshot);
  store.update(row());
  expect(states.values).toHaveLength(1);
});
