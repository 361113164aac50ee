import { TestBed } from '@angular/core/testing';
import { FormControl, FormGroup } from '@angular/forms';
import { beginOptimistic, trackHistory } from 'ngx-refstore';
import { bindForm, draftModel, entityModel, storeModel } from 'ngx-refstore/forms';
import { card, Cards } from './forms.fixture';

let store: Cards;
beforeEach(() => void (store = new Cards()));
const guess = () => beginOptimistic(() => store.update('a', { title: 'guess', note: 'guess' }));

function bound() {
  const form = new FormGroup({ title: new FormControl(''), note: new FormControl('') });
  TestBed.runInInjectionContext(() => bindForm(form, entityModel(store, 'a')));
  return form;
}

const ways: [string, (title: string) => void][] = [
  ['entityModel', (title) => entityModel(store, 'a').update((row) => ({ ...row, title }))],
  ['bindForm', (title) => bound().controls.title.setValue(title)],
  [
    'draftModel',
    (title) => {
      const draft = draftModel(entityModel(store, 'a'));
      draft.update((row) => ({ ...row, title }));
      draft.save();
    },
  ],
];

describe.each(ways)('what is typed through %s', (_, type) => {
  it('shows above a guess, and stays when that is answered', () => {
    const saving = guess();
    type('typed');
    expect(store.row('a').title).toBe('typed');
    saving.commit(() => store.update('a', { title: 'saved', note: 'saved' }));
    expect(store.row('a')).toMatchObject({ title: 'typed', note: 'saved' });
  });

  it('confirms no other field, and is a step of its own', () => {
    const history = trackHistory(store);
    const saving = guess();
    type('typed');
    expect(history.canUndo()).toBe(true);
    saving.rollback();
    expect(store.row('a')).toEqual({ ...card('a'), title: 'typed' });
  });
});

it("shows a store's key above a guess, and confirms nothing by setting what is on show", () => {
  const [filter, picked] = [storeModel(store, 'filter'), storeModel(store, 'picked')];
  const saving = beginOptimistic(() => store.update({ filter: 'guess', picked: 'guess' }));
  filter.set('typed');
  picked.set('guess');
  expect(filter()).toBe('typed');
  saving.rollback();
  expect([filter(), picked()]).toEqual(['typed', undefined]);
});

it('follows a guessed row to its real id, with what was typed meanwhile', () => {
  const created = beginOptimistic(() => store.add(card('temp')));
  const model = entityModel(store, 'temp');
  model.update((row) => ({ ...row, title: 'typed' }));
  created.commit(() => store.update('temp', card('real')));
  model.update((row) => ({ ...row, note: 'typed too' }));
  expect(store.row('real')).toMatchObject({ title: 'typed', note: 'typed too' });
});

it('follows a guessed id, and back', () => {
  const model = entityModel(store, 'a');
  model();
  const renamed = beginOptimistic(() => store.update('a', { _id: 'z' }));
  expect(model()._id).toBe('z');
  renamed.rollback();
  expect(model()._id).toBe('a');
});

it('is part of a guess that it is written in, as a preview is', () => {
  beginOptimistic(() => (store.remove('b'), storeModel(store, 'filter').set('preview'))).rollback();
  expect(store.snapshot.filter).toBe('');
});
