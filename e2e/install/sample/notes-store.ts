import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { Action, EntityState, EntityStore } from 'ngx-refstore';
import { injectEntitySource } from 'ngx-refstore/data';
import { transferStore } from 'ngx-refstore/persist';
import { tap } from 'rxjs';
import { Person } from './people';

interface Note {
  id: string;
  text: string;
  author: string;
  refs?: { author?: Person };
}

interface References {
  users: Person[];
}

/** One author comes with the notes. The other is known only to the cache, from the resource. */
@Injectable({ providedIn: 'root' })
export class NotesStore extends EntityStore<EntityState<Note, References>, Note, References> {
  private readonly http = inject(HttpClient);

  constructor() {
    super(
      { entities: [] },
      { idKey: 'id', relations: { author: 'users' }, referenceSources: { users: injectEntitySource(Person) } },
    );
    if (!transferStore(this, 'notes')) this.load();
  }

  @Action()
  load() {
    // HttpClient's own transfer cache would hide a second request.
    return this.http
      .get<{ data: Note[]; references: References }>('/api/notes', { transferCache: false })
      .pipe(tap(({ data, references }) => this.initializeWithReferences(data, references)));
  }
}
