import { Injectable } from '@angular/core';
import { type EntityState, EntityStore } from 'ngx-refstore';
import type { TaskRecord } from '../../contract';

export type Draft = Pick<TaskRecord, 'id' | 'title' | 'description'>;

/** What the user has typed about a task and the API has not taken yet. It outlasts the form and the page. */
@Injectable({ providedIn: 'root' })
export class DraftsStore extends EntityStore<EntityState<Draft>, Draft> {
  constructor() {
    super({ entities: [] }, { name: 'DraftsStore', idKey: 'id' });
  }
}
