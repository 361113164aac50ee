import { model, type WritableSignal } from '@angular/core';
import { FormArray, FormControl, FormGroup, UntypedFormGroup } from '@angular/forms';
import { form } from '@angular/forms/signals';
import { expectTypeOf } from 'expect-type';
import { bindForm, entityModel, storeModel } from 'ngx-refstore/forms';
import { Tasks, type Task } from '../../src/entity/tasks.fixture';
import { type Card, Cards } from './forms.fixture';

const store = new Cards();
const row = entityModel(store, store.activeId);

expectTypeOf(storeModel(store, 'filter')).toEqualTypeOf<WritableSignal<string>>();
expectTypeOf(row).toEqualTypeOf<WritableSignal<Card>>();
expectTypeOf(entityModel(new Tasks(), 1)).toEqualTypeOf<WritableSignal<Task>>();
expectTypeOf(form(row).place.city().value()).toEqualTypeOf<string>();

// @ts-expect-error The state has no such key.
storeModel(store, 'fliter');
// @ts-expect-error A fallback is a whole entity.
entityModel(store, 'a', { fallback: { title: '' } });

bindForm(new FormControl(''), storeModel(store, 'filter'));
bindForm(new FormControl(''), model(''));
bindForm(new UntypedFormGroup({}), row);
bindForm(new FormGroup({ steps: new FormArray([new FormGroup({ text: new FormControl('') })]) }), row);
// @ts-expect-error The filter is text.
bindForm(new FormControl(0), storeModel(store, 'filter'));
// @ts-expect-error The title is text.
bindForm(new FormGroup({ title: new FormControl(0) }), row);
// @ts-expect-error The model must be writable.
bindForm(new FormGroup({}), row.asReadonly());
