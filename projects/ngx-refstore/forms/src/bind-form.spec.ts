import { ChangeDetectionStrategy, Component, input, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormArray, FormControl, FormGroup, ReactiveFormsModule, Validators } from '@angular/forms';
import { bindForm, type BindFormOptions, entityModel, storeModel } from 'ngx-refstore/forms';
import { collect, reportedErrors, reruns, scoped, thrownBy } from '../../src/store/store.fixture';
import { card, Cards, inputs, texts, type } from './forms.fixture';

const step = () => new FormGroup({ text: new FormControl('') });
let store: Cards;
let errors: unknown[];
let options: BindFormOptions;
let updateOn: 'change' | 'blur';

@Component({
  imports: [ReactiveFormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<input [formControl]="form.controls.title" />
    <input [formControl]="form.controls.place.controls.city" />
    @for (step of form.controls.steps.controls; track step) {
      <input [formControl]="step.controls.text" />
    }`,
})
class Editor {
  readonly id = input.required<string>();
  readonly form = new FormGroup(
    {
      title: new FormControl('', Validators.required),
      place: new FormGroup({ city: new FormControl('') }),
      steps: new FormArray([step()]),
    },
    { updateOn },
  );

  constructor() {
    bindForm(this.form, entityModel(store, this.id), { createItem: step, ...options });
  }
}

function open(given: BindFormOptions = {}, id = 'a') {
  options = given;
  const view = TestBed.createComponent(Editor);
  const show = (id: string) => {
    view.componentRef.setInput('id', id);
    TestBed.tick();
  };
  show(id);
  const [title, city] = inputs(view);
  return { view, show, title, city, form: view.componentInstance.form };
}

beforeEach(() => {
  jest.useFakeTimers();
  [store, errors, updateOn] = [new Cards(), reportedErrors(), 'change'];
});
afterEach(() => {
  jest.useRealTimers();
  expect(errors).toEqual([]);
});

it('fills a control at once, and writes it at once', () => {
  store.update({ filter: 'first' });
  const control = new FormControl('');
  const { destroy } = scoped(() => bindForm(control, storeModel(store, 'filter')));
  expect(control.value).toBe('first');
  control.setValue('second');
  destroy();
  control.setValue('too late');
  expect(store.snapshot.filter).toBe('second');
});

it('binds any writable Signal', () => {
  const [control, count] = [new FormControl(0), signal(1)];
  scoped(() => bindForm(control, count));
  control.setValue(2);
  expect(count()).toBe(2);
  count.set(3);
  TestBed.tick();
  expect(control.value).toBe(3);
});

it('erases no field that has no control, at any depth', () => {
  const { view, city } = open();
  type(city, 'Bergen');
  type(inputs(view)[3], 'second');
  expect(store.row('a')).toEqual({
    ...card('a'),
    place: { city: 'Bergen', zip: '0150' },
    steps: [
      { text: 'one', key: 1 },
      { text: 'second', key: 2 },
    ],
  });
});

it('shows a change from the store once, stays pristine, and writes nothing back', () => {
  const { view, form } = open();
  const values = collect(form.valueChanges).values;
  store.update('a', { title: 'stored', place: { city: 'Rome', zip: '1' } });
  const update = jest.spyOn(store, 'update');
  TestBed.tick();
  expect([texts(view), form.pristine, values.length]).toEqual([['stored', 'Rome', 'one', 'two'], true, 1]);
  expect(update).not.toHaveBeenCalled();
});

it('does not echo typing, and is pristine again when the store overwrites it', () => {
  const { form, title } = open();
  const values = collect(form.valueChanges).values;
  type(title, 'typed');
  TestBed.tick();
  expect([values.length, form.dirty]).toEqual([1, true]);
  store.update('a', { title: 'stored' });
  TestBed.tick();
  expect([title.value, form.pristine]).toEqual(['stored', true]);
});

it('writes invalid values, and what reset() leaves', () => {
  const { form, title } = open();
  type(title, '');
  expect([form.valid, store.row('a').title]).toEqual([false, '']);
  form.reset();
  expect(store.row('a')).toMatchObject({ title: null, note: 'on a', place: { city: null, zip: '0150' } });
});

it('fills disabled controls, and erases none', () => {
  const { view, form, city } = open();
  form.controls.title.disable();
  form.controls.steps.disable();
  type(city, 'Bergen');
  expect(store.row('a')).toMatchObject({ title: 'A', steps: card('a').steps });
  store.update('a', ({ steps }) => ({ title: 'stored', steps: [...steps, { text: 'three' }] }));
  TestBed.tick();
  expect([texts(view), form.controls.steps.disabled]).toEqual([['stored', 'Bergen', 'one', 'two', 'three'], true]);
});

it('fills a control that is added later', () => {
  const form = new FormGroup<{ note?: FormControl<string | null> }>({});
  scoped(() => bindForm(form, entityModel(store, 'a')));
  form.addControl('note', new FormControl(''));
  expect([form.value.note, store.row('a').note]).toEqual(['on a', 'on a']);
});

it('writes a control that is added for a field the row lacks', () => {
  store.update('a', { note: undefined });
  const form = new FormGroup<{ note?: FormControl<string | null> }>({});
  scoped(() => bindForm(form, entityModel(store, 'a')));
  form.addControl('note', new FormControl('new'));
  expect([form.value.note, store.row('a').note]).toEqual(['new', 'new']);
});

it('waits for a row that has not arrived', () => {
  const { view } = open({}, 'c');
  expect(texts(view)).toEqual(['', '']);
  store.add(card('c'));
  TestBed.tick();
  expect(texts(view)).toEqual(['C', 'Oslo', 'one', 'two']);
});

it('reports a write that the store refuses, keeps the text, and carries on', () => {
  const form = new FormGroup({ _id: new FormControl('') });
  scoped(() => bindForm(form, entityModel(store, 'a')));
  form.setValue({ _id: 'b' });
  TestBed.tick();
  expect([errors.splice(0), form.value._id]).toMatchObject([[{ code: 'ID_IN_USE' }], 'b']);
  form.setValue({ _id: 'bc' });
  form.setValue({ _id: 'bcd' });
  expect(store.entities().map(({ _id }) => _id)).toEqual(['bcd', 'b']);
});

it('subscribes an effect that sets the form to nothing', () => {
  const { form } = open();
  const runs = reruns(() => form.controls.title.setValue('effect'));
  store.update('a', { title: 'other' });
  expect([runs(), store.row('a').title]).toEqual([0, 'other']);
});

it("with updateOn: 'blur', keeps unsent text through a change to another field, but not into another row", () => {
  updateOn = 'blur';
  const { title, city, show } = open();
  type(title, 'typed');
  store.update('a', { place: { city: 'Oslo', zip: '1' }, steps: [] });
  TestBed.tick();
  expect(store.row('a').title).toBe('A');
  title.dispatchEvent(new Event('blur'));
  expect(store.row('a').title).toBe('typed');
  type(city, 'unsent');
  show('b');
  city.dispatchEvent(new Event('blur'));
  expect(store.row('b')).toEqual(card('b'));
});

describe('a FormArray', () => {
  it('shrinks with the store', () => {
    const { view } = open();
    store.update('a', { steps: [{ text: 'only' }] });
    TestBed.tick();
    expect(texts(view)).toEqual(['A', 'Oslo', 'only']);
  });

  it("keeps each item's other fields when items are removed and added", () => {
    const { steps } = open().form.controls;
    steps.removeAt(0);
    steps.insert(0, step());
    expect(store.row('a').steps).toEqual([{ text: '' }, { text: 'two', key: 2 }]);
  });

  it('fills a control that is added to an item', () => {
    const { form } = open();
    (form.controls.steps.at(1) as FormGroup).addControl('key', new FormControl(0));
    expect([form.value.steps?.[1], store.row('a')]).toEqual([{ text: 'two', key: 2 }, card('a')]);
  });

  it('says once that it needs createItem, and keeps the items that it cannot show', () => {
    const { view } = open({ createItem: undefined });
    type(inputs(view)[2], 'first');
    expect(store.row('a').steps.map(({ text }) => text)).toEqual(['first', 'two']);
    expect(errors.splice(0).map(String)).toEqual([expect.stringContaining('FormArray "steps"')]);
  });
});

describe('with a debounce', () => {
  it('writes once, after the last keystroke', () => {
    const { title } = open({ debounce: 100 });
    const states = collect(store.state$).values;
    for (const text of ['x', 'xy']) {
      type(title, text);
      jest.advanceTimersByTime(99);
    }
    expect(store.row('a').title).toBe('A');
    jest.advanceTimersByTime(1);
    expect([store.row('a').title, states.length]).toEqual(['xy', 2]);
  });

  it('writes the last keystroke on destroy', () => {
    const { view, title } = open({ debounce: 100 });
    type(title, 'last');
    view.destroy();
    expect(store.row('a').title).toBe('last');
  });

  it('writes it before a store that ends with the form has completed its Observables', () => {
    const control = new FormControl('');
    const { value: filters, destroy } = scoped(() => {
      const own = new Cards();
      bindForm(control, storeModel(own, 'filter'), { debounce: 100 });
      return collect(own.select$(({ filter }) => filter));
    });
    control.setValue('last');
    destroy();
    expect(filters).toMatchObject({ values: ['', 'last'], completed: true });
  });

  it("keeps typing through a change of its row's id, from a temporary one to the server's", () => {
    const { title, show } = open({ debounce: 100 });
    type(title, 'typed');
    store.update('a', { note: 'saved' });
    store.update('a', { _id: 'real' });
    show('real');
    jest.advanceTimersByTime(100);
    expect([store.row('real').title, title.value]).toEqual(['typed', 'typed']);
  });

  it('writes a keystroke to the row it was typed in', () => {
    const { form, title, show } = open({ debounce: 100 });
    type(title, 'for a');
    show('b');
    jest.advanceTimersByTime(100);
    expect([store.row('a').title, store.row('b').title, title.value, form.pristine]).toEqual(['for a', 'B', 'B', true]);
  });

  it('takes a change to another field, while typing wins in its own', () => {
    const { title, city } = open({ debounce: 100 });
    type(title, 'typed');
    store.update('a', { title: 'stored', place: { city: 'Rome', zip: '1' } });
    TestBed.tick();
    expect([title.value, city.value]).toEqual(['typed', 'Rome']);
    store.update('a', { note: 'not yet shown' });
    jest.advanceTimersByTime(100);
    expect(store.row('a')).toMatchObject({ title: 'typed', place: { city: 'Rome' }, note: 'not yet shown' });
  });

  it('drops typing in a row that is removed', () => {
    const { view, title } = open({ debounce: 100 });
    type(title, 'typed');
    store.remove('a');
    view.destroy();
    expect(store.entities()).toEqual([card('b')]);
  });
});

it('refuses bad arguments, and a call outside an injection context', () => {
  const [control, model] = [new FormControl(''), signal('')];
  expect(thrownBy(() => bindForm(control, model))).toMatchObject({ code: 'NO_INJECTION_CONTEXT' });
  TestBed.runInInjectionContext(() => {
    expect(() => bindForm(undefined as never, model)).toThrow('the control is undefined');
    expect(() => bindForm(control, model.asReadonly() as never)).toThrow('must be a WritableSignal');
    expect(() => bindForm(control, model, { debounce: -1 })).toThrow('the debounce is -1');
  });
});
