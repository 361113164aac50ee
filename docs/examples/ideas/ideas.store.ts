import { inject, Injectable } from '@angular/core';
import { Action, type EntityState, EntityStore, optimistic } from 'ngx-refstore';
import type { Observable } from 'rxjs';
import { type Idea, IDEAS, IdeaServer } from './idea-server';

@Injectable()
export class IdeasStore extends EntityStore<EntityState<Idea>, Idea> {
  private readonly server = inject(IdeaServer);
  private drafts = 0;

  constructor() {
    super({ entities: IDEAS }, { name: 'IdeasStore', idKey: 'id' });
  }

  @Action()
  vote(id: string): Observable<unknown> {
    return this.server
      .vote(id)
      .pipe(optimistic(() => this.update(id, ({ votes }) => ({ votes: votes + 1 }))));
  }

  @Action()
  suggest(title: string): Observable<Idea> {
    const id = `new-${++this.drafts}`;
    return this.server.create(title).pipe(
      optimistic(
        () => this.add({ id, title, votes: 0 }),
        (saved) => this.update(id, saved),
      ),
    );
  }

  @Action()
  delete(id: string): Observable<unknown> {
    return this.server.delete(id).pipe(optimistic(() => this.remove(id)));
  }
}
