import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import {
  FormControl,
  FormGroup,
  FormsModule,
  ReactiveFormsModule,
} from '@angular/forms';
import { form, FormField, required } from '@angular/forms/signals';
import { bindForm, entityModel, storeModel } from 'ngx-refstore/forms';
import { ContactsStore } from './contacts.store';

@Component({
  selector: 'app-contacts',
  imports: [FormField, FormsModule, ReactiveFormsModule],
  providers: [ContactsStore],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <label>Search <input [(ngModel)]="search" /></label>
    <ul class="rows">
      @for (contact of store.found(); track contact._id) {
        <li class="controls">
          <span>{{ contact.name }}, {{ contact.city }}</span>
          <button
            [attr.aria-pressed]="contact._id === store.activeId()"
            (click)="store.setActive(contact._id)"
          >
            Edit
          </button>
        </li>
      }
    </ul>
    <div class="columns">
      <fieldset class="controls">
        <legend>Signal Forms</legend>
        <label>Name <input [formField]="fields.name" /></label>
        <label>City <input [formField]="fields.city" /></label>
        @if (fields.name().invalid()) {
          <span role="alert">A name is required.</span>
        }
      </fieldset>
      <fieldset class="controls" [formGroup]="group">
        <legend>Reactive forms</legend>
        <label>Name <input formControlName="name" /></label>
        <label>City <input formControlName="city" /></label>
      </fieldset>
    </div>
  `,
})
export class ContactsComponent {
  protected readonly store = inject(ContactsStore);
  protected readonly search = storeModel(this.store, 'search');

  private readonly contact = entityModel(this.store, this.store.activeId);
  protected readonly fields = form(this.contact, (contact) => required(contact.name));
  protected readonly group = new FormGroup({
    name: new FormControl('', { nonNullable: true }),
    city: new FormControl('', { nonNullable: true }),
  });

  constructor() {
    bindForm(this.group, this.contact, { debounce: 500 });
  }
}
