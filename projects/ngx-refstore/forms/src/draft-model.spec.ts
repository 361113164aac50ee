import { Component, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormControl, FormGroup } from '@angular/forms';
import { form, FormField } from '@angular/forms/signals';
import { bindForm, draftModel, entityModel, storeModel } from 'ngx-refstore/forms';
import { reruns } from '../../src/store/store.fixture';
import { card, Cards, inputs, texts, type } from './forms.fixture';

@Component({
  imports: [FormField],
  template: `
    <input [formField]="fields.title" />
    <input [formField]="fields.place.city" />
    <input [formField]="fields.place.zip" />
    @for (step of fields.steps; track step) {
      <input [formField]="step.text" />
    }
  `,
})
class Editor {
  readonly store = new Cards();
  readonly id = signal('a');
  readonly draft = draftModel(entityModel(this.store, this.id));
  readonly fields = form(this.draft);
}

function edit() {
  const view = TestBed.createComponent(Editor);
  const shown = () => (view.detectChanges(), texts(view));
  shown();
  const enter = (index: number, text: string) => (type(inputs(view)[index], text), shown());
  return { ...view.componentInstance, view, shown, enter };
}

it('keeps the typing when other fields change in the store, and shows those', () => {
  const { store, shown, enter } = edit();
  enter(1, 'Bergen');
  store.update('a', { title: 'Theirs', place: { city: 'Oslo', zip: '5003' } });
  expect(shown()).toEqual(['Theirs', 'Bergen', '5003', 'one', 'two']);
  expect(store.row('a').place.city).toBe('Oslo');
});

it('saves the typing over the latest row, even if nothing has read that', () => {
  const { store, draft, enter } = edit();
  enter(0, 'Mine');
  store.update('a', { title: 'Theirs', note: 'new' });
  draft.save();
  expect(store.row('a')).toStrictEqual({ ...card('a'), title: 'Mine', note: 'new' });
});

it.each(['save', 'cancel'] as const)('follows the store again after %s', (end) => {
  const { store, draft, shown, enter } = edit();
  enter(0, 'Mine');
  draft[end]();
  expect(shown()[0]).toBe(end === 'save' ? 'Mine' : 'A');
  store.update('a', { title: 'Later' });
  expect(shown()[0]).toBe('Later');
});

it('keeps the input of an edited item, through a change in the store and a save', () => {
  const { store, draft, view, shown, enter } = edit();
  const input = inputs(view)[3];
  enter(3, 'first');
  store.update('a', { title: 'Theirs' });
  shown();
  draft.save();
  expect(shown()).toEqual(['Theirs', 'Oslo', '0150', 'first', 'two']);
  expect(inputs(view)[3]).toBe(input);
  expect(store.row('a').steps.flatMap(Object.getOwnPropertySymbols)).toEqual([]);
});

it('starts afresh for another row', () => {
  const { id, shown, enter } = edit();
  enter(0, 'Mine');
  id.set('b');
  expect(shown()[0]).toBe('B');
});

it('keeps the typing when its row takes the id that the server gave', () => {
  const { store, id, shown, enter } = edit();
  enter(0, 'Mine');
  store.update('a', { _id: 'server' });
  id.set('server');
  expect(shown()[0]).toBe('Mine');
});

it('keeps the typing if the store refuses it', () => {
  const { draft } = edit();
  draft.update((row) => ({ ...row, _id: 'b', title: 'Mine' }));
  expect(draft.save).toThrow('cannot take the id');
  expect(draft().title).toBe('Mine');
});

it('keeps a member removed, and takes an instance of a class as one value', () => {
  class Money {
    constructor(
      readonly amount: number,
      readonly currency: string,
    ) {}
  }
  const store = new Cards();
  store.update({ picked: { gone: 1, price: new Money(1, 'EUR') } });
  const draft = draftModel(storeModel(store, 'picked'));
  draft.set({ price: new Money(2, 'EUR') });
  store.update({ picked: { gone: 1, added: 1, price: new Money(1, 'NOK') } });
  expect(draft()).toStrictEqual({ added: 1, price: new Money(2, 'EUR') });
});

it('serves a reactive form, over a row that is an instance of a class', () => {
  class Row {
    readonly heading = 'Row';
  }
  const store = new Cards();
  store.initialize([Object.assign(new Row(), card('a'))]);
  const draft = draftModel(entityModel(store, 'a'));
  const group = new FormGroup({ title: new FormControl(''), note: new FormControl('') });
  TestBed.runInInjectionContext(() => bindForm(group, draft));
  TestBed.tick();
  group.controls.title.setValue('Mine');
  store.update('a', { note: 'new' });
  TestBed.tick();
  expect([group.value, store.row('a').title]).toEqual([{ title: 'Mine', note: 'new' }, 'A']);
});

it('subscribes an effect that saves or cancels to nothing', () => {
  const { store, draft } = edit();
  const runs = reruns(() => [draft.save(), draft.cancel()]);
  store.update('a', { title: 'Theirs' });
  expect(runs()).toBe(0);
});
