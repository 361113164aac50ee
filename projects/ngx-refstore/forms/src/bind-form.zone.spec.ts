import { ApplicationRef, Component, provideZoneChangeDetection } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { bindForm, storeModel } from 'ngx-refstore/forms';
import { collect } from '../../src/store/store.fixture';
import { Cards, inputs, type } from './forms.fixture';

@Component({ imports: [ReactiveFormsModule], template: '<input [formControl]="control" />{{ store.state().filter }}' })
class Search {
  readonly store = new Cards();
  readonly control = new FormControl('');

  constructor() {
    bindForm(this.control, storeModel(this.store, 'filter'), { debounce: 500 });
  }
}

it('is stable while a keystroke waits, and renders it once written', fakeAsync(() => {
  TestBed.configureTestingModule({ providers: [provideZoneChangeDetection()] });
  const view = TestBed.createComponent(Search);
  view.autoDetectChanges();
  type(inputs(view)[0], 'typed');
  tick(100);
  expect([collect(TestBed.inject(ApplicationRef).isStable).values, view.nativeElement.textContent]).toEqual([
    [true],
    '',
  ]);
  tick(400);
  expect(view.nativeElement.textContent).toBe('typed');
}));
