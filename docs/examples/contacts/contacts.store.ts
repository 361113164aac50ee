import { Injectable } from '@angular/core';
import { type EntityState, EntityStore } from 'ngx-refstore';

interface Contact {
  _id: string;
  name: string;
  city: string;
}

const CONTACTS: Contact[] = [
  { _id: 'c1', name: 'Ada', city: 'London' },
  { _id: 'c2', name: 'Grace', city: 'New York' },
  { _id: 'c3', name: 'Linus', city: 'Helsinki' },
];

@Injectable()
export class ContactsStore extends EntityStore<
  EntityState<Contact> & { search: string },
  Contact
> {
  readonly found = this.select(({ entities = [], search }) =>
    entities.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase())),
  );

  constructor() {
    super(
      { entities: CONTACTS, activeId: 'c1', search: '' },
      { name: 'ContactsStore' },
    );
  }
}
