import { Component, input, model, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormsModule } from '@angular/forms';
import { form, FormField, required } from '@angular/forms/signals';
import { entityModel, storeModel } from 'ngx-refstore/forms';
import { reruns, thrownBy } from '../../src/store/store.fixture';
import { card, Cards, inputs, texts, type } from './forms.fixture';

let store: Cards;
beforeEach(() => (store = new Cards()));

describe('storeModel', () => {
  it('reads what was just set, and fires only for its own key', () => {
    const filter = storeModel(store, 'filter');
    filter.set('x');
    filter.update((text) => `${text}y`);
    expect([filter(), filter.asReadonly()(), store.snapshot.filter]).toEqual(['xy', 'xy', 'xy']);
    expect('set' in filter.asReadonly()).toBe(false);
    const runs = reruns(filter);
    store.update({ picked: 1 });
    expect(runs()).toBe(0);
  });

  it('binds both ways to ngModel and to a model()', async () => {
    @Component({ selector: 'app-child', template: `<input [value]="text()" (input)="text.set('child')" />` })
    class Child {
      readonly text = model('');
    }
    @Component({
      imports: [FormsModule, Child],
      template: `<input [(ngModel)]="filter" /><app-child [(text)]="filter" />`,
    })
    class Search {
      readonly filter = storeModel(store, 'filter');
    }
    const view = TestBed.createComponent(Search);
    await view.whenStable();
    type(inputs(view)[0], 'typed');
    expect(store.snapshot.filter).toBe('typed');
    type(inputs(view)[1], 'child');
    expect(store.snapshot.filter).toBe('child');
    store.update({ filter: 'stored' });
    await view.whenStable();
    expect(texts(view)).toEqual(['stored', 'stored']);
  });

  it('keeps the identity of an option, and of an instance with hidden state', () => {
    const picked = storeModel(store, 'picked');
    const option = { name: 'Ann', tags: ['x'] };
    picked.set(option);
    expect(picked()).toBe(option);
    const url = new URL('https://example.com');
    picked.set([url]);
    expect((picked() as URL[])[0]).toBe(url);
  });

  it('takes a value with a cycle', () => {
    const parent = { children: [] as object[] };
    parent.children.push({ parent });
    const picked = storeModel(store, 'picked');
    picked.set(parent);
    picked.set(picked());
    expect(store.snapshot.picked).toBe(parent);
  });
});

describe('entityModel', () => {
  it('replaces the fields of its row, and keeps what did not change', () => {
    const [a, b] = store.entities();
    const row = entityModel(store, 'a');
    row.set({ _id: 'a', title: 'new', place: row().place, steps: row().steps });
    expect(row()).toEqual({ ...a, title: 'new', note: undefined });
    expect(store.row('a').steps).toBe(a.steps);
    expect(store.row('b')).toBe(b);
  });

  it('follows an id Signal, and a write that changes the id', () => {
    const id = signal('a');
    const row = entityModel(store, id);
    row.update((value) => ({ ...value, _id: 'z' }));
    row.update((value) => ({ ...value, title: 'Z' }));
    expect(store.row('z').title).toBe('Z');
    id.set('b');
    expect(row().title).toBe('B');
  });

  it('follows its row when the store gives that another id, and back when that is undone', () => {
    const row = entityModel(store, 'a');
    row();
    store.update('a', { _id: 'real' });
    store.add(card('a'));
    thrownBy(() => store.batch(() => (store.update('real', { _id: 'other' }), row(), store.update(null as never))));
    row.update((value) => ({ ...value, title: 'typed' }));
    expect([row()._id, store.row('real').title, store.row('a').title]).toEqual(['real', 'typed', 'A']);
  });

  it('throws what the store refuses, and stays as it was', () => {
    const row = entityModel(store, 'a');
    expect(thrownBy(() => row.set(card('b')))).toMatchObject({ code: 'ID_IN_USE' });
    expect(row()).toEqual(card('a'));
  });

  it('names a row that has not arrived, or reads as the fallback', () => {
    const row = entityModel(store, 'c');
    const patient = entityModel(store, 'c', { fallback: card('blank') });
    expect(row).toThrow('Cards has no entity "c"');
    expect(patient().title).toBe('BLANK');
    expect(thrownBy(() => patient.set(card('c')))).toMatchObject({ code: 'MISSING_RECORD' });
    store.add(card('c'));
    expect([row().title, patient().title]).toEqual(['C', 'C']);
  });

  it('keeps the last value of a removed row, and does not bring it back', () => {
    store.setActive('a');
    const [row, active] = [entityModel(store, 'a'), entityModel(store, store.activeId)];
    expect([row().title, active().title]).toEqual(['A', 'A']);
    store.remove('a');
    row.update((value) => ({ ...value, title: 'late' }));
    expect([row().title, active().title, store.row('a')]).toEqual(['A', 'A', null]);
  });

  it('subscribes an effect that writes to nothing', () => {
    const id = signal('a');
    const [row, filter] = [entityModel(store, id), storeModel(store, 'filter')];
    const runs = reruns(() => {
      row.update((value) => ({ ...value, title: 'effect' }));
      filter.update((text) => `${text}!`);
    });
    store.update('a', { title: 'other' });
    store.update({ filter: 'other' });
    id.set('b');
    expect(runs()).toBe(0);
  });

  it('looks at no other of 10,000 rows, and wakes no reader of one', () => {
    let looks = 0;
    const watched = (index: number) =>
      new Proxy({ ...card(`r${index}`) }, { get: (...args) => (looks++, Reflect.get(...args)) });
    store.add(Array.from({ length: 10_000 }, (_, index) => watched(index)));
    const row = entityModel(store, 'a');
    const runs = reruns(entityModel(store, 'r5'));
    looks = 0;
    row.update((value) => ({ ...value, title: 'typed' }));
    expect([row().title, runs(), looks]).toEqual(['typed', 0, 0]);
  });

  it.each([
    ['the store is undefined', () => storeModel(undefined as never, 'filter' as never)],
    ['the key is undefined', () => storeModel(store, undefined as never)],
    ['the store is an Object', () => entityModel({} as never, 'a')],
    ['the id is undefined', () => entityModel(store, undefined as never)],
    ['the id is an Object', () => entityModel(store, () => card('a') as never)()],
    ['the value is null', () => entityModel(store, 'a').set(null as never)],
  ])('says so when %s', (message, call) => expect(call).toThrow(message));
});

describe('Signal Forms', () => {
  @Component({
    imports: [FormField],
    template: `<input [formField]="fields.title" />
      @for (step of fields.steps; track step) {
        <input [formField]="step.text" />
      }`,
  })
  class Editor {
    readonly id = input.required<string>();
    readonly row = entityModel(store, this.id);
    readonly fields = form(this.row, (path) => required(path.title));
  }

  async function open() {
    const view = TestBed.createComponent(Editor);
    view.componentRef.setInput('id', 'a');
    await view.whenStable();
    return view;
  }

  it('edits the row that a required input names, valid or not', async () => {
    // Angular warns that another row's items get new inputs.
    jest.spyOn(console, 'warn').mockImplementation();
    const view = await open();
    store.update('a', { title: 'stored' });
    await view.whenStable();
    expect([texts(view), view.componentInstance.fields().dirty()]).toEqual([['stored', 'one', 'two'], false]);
    view.componentRef.setInput('id', 'b');
    await view.whenStable();
    type(inputs(view)[0], '');
    expect([store.row('a').title, store.row('b').title, view.componentInstance.fields().valid()]).toEqual([
      'stored',
      '',
      false,
    ]);
  });

  it("keeps an item's input while it is typed in, and leaves no mark in the store", async () => {
    const view = await open();
    const [before, second] = [inputs(view), store.row('a').steps[1]];
    for (const text of ['x', 'xy']) {
      type(before[1], text);
      await view.whenStable();
    }
    expect(inputs(view).map((element, index) => element === before[index])).toEqual([true, true, true]);
    expect(Reflect.ownKeys(store.row('a').steps[0])).toEqual(['text', 'key']);
    expect(store.row('a').steps[0].text).toBe('xy');
    expect(store.row('a').steps[1]).toBe(second);
  });

  it('marks no object or Date that the caller adds', async () => {
    const view = await open();
    view.componentInstance.fields.steps().value.update((steps) => [Object.freeze({ text: 'new' }), ...steps]);
    await view.whenStable();
    expect(texts(view)).toEqual(['A', 'new', 'one', 'two']);

    const date = new Date(0);
    store.update({ picked: [date] });
    const dates = TestBed.runInInjectionContext(() => form(storeModel(store, 'picked')));
    TestBed.tick();
    expect([dates().valid(), Reflect.ownKeys(date)]).toEqual([true, []]);
  });

  it('survives the removal of its row', async () => {
    const view = await open();
    store.remove('a');
    await view.whenStable();
    expect(texts(view)).toEqual(['A', 'one', 'two']);
  });
});
