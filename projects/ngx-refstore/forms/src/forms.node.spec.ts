import '@angular/compiler';
import { storeModel } from 'ngx-refstore/forms';
import { Cards } from './forms.fixture';

jest.mock('@angular/forms', () => {
  throw new Error('@angular/forms is not installed');
});

it('works without @angular/forms', () => {
  const store = new Cards();
  storeModel(store, 'filter').set('x');
  expect(store.snapshot.filter).toBe('x');
});
