import { afterNextRender, inject, Injectable, Injector, runInInjectionContext } from '@angular/core';
import { Store } from 'ngx-refstore';
import { persist } from 'ngx-refstore/persist';
import type { TaskRecord } from '../../contract';

@Injectable({ providedIn: 'root' })
export class FiltersStore extends Store<{ search: string; assignee: string | null }> {
  readonly isActive = this.select(({ search, assignee }) => !!search || !!assignee);
  readonly matches = this.select(({ search, assignee }) => {
    const text = search.trim().toLowerCase();
    return (task: TaskRecord) => (!assignee || task.assignee === assignee) && task.title.toLowerCase().includes(text);
  });

  constructor() {
    super({ search: '', assignee: null }, { name: 'FiltersStore' });
    // The server cannot know what is stored, and the browser's first render has to match the server's.
    const injector = inject(Injector);
    afterNextRender(() => runInInjectionContext(injector, () => persist(this, { key: 'taskboard.filters' })));
  }
}
