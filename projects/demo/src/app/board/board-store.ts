import { isPlatformServer } from '@angular/common';
import { HttpClient } from '@angular/common/http';
import { inject, Injectable, PLATFORM_ID } from '@angular/core';
import { Action, type EntityState, EntityStore, optimistic } from 'ngx-refstore';
import { injectEntitySource } from 'ngx-refstore/data';
import { transferStore } from 'ngx-refstore/persist';
import { filter, finalize, merge, type Observable, tap } from 'rxjs';
import type { BoardAnswer, Change, NewTask, TaskChanges, TaskRecord, UserRecord } from '../../contract';
import { LiveUpdates } from '../data/live-updates';
import { User } from '../data/resources';
import { CARDS_PER_PAGE } from './columns';
import { RequestQueue } from './request-queue';

export interface BoardTask extends TaskRecord {
  refs?: { assignee?: UserRecord };
}

type References = BoardAnswer['references'];

interface BoardState extends EntityState<BoardTask, References> {
  /** Of a large board, the server's render has only the `top` of each column, and the browser fetches `all`. */
  loaded: 'nothing' | 'top' | 'all';
}

/** The board's tasks. An edit shows at once, and lies over what is loaded or pushed until the API has answered. */
@Injectable({ providedIn: 'root' })
export class BoardStore extends EntityStore<BoardState, BoardTask, References> {
  private readonly http = inject(HttpClient);
  private readonly live = inject(LiveUpdates);
  private readonly isServer = isPlatformServer(inject(PLATFORM_ID));
  private readonly queue = new RequestQueue();

  readonly loaded = this.select((state) => state.loaded);
  readonly loadStatus = this.actionStatus('fetchTasks');

  constructor() {
    super(
      { entities: [], loaded: 'nothing' },
      {
        name: 'BoardStore',
        idKey: 'id',
        relations: { assignee: 'users' },
        // The users live in the cache, so a rename reaches the cards whoever makes it, and wherever.
        referenceSources: { users: injectEntitySource(User) },
      },
    );
    transferStore(this, 'board');
    this.follow();
  }

  /** Shows the changes at once, and takes them back if the API refuses. */
  @Action()
  saveTask(id: string, changes: TaskChanges): Observable<unknown> {
    return this.queue.add(this.http.patch<TaskRecord>(`/api/tasks/${id}`, changes)).pipe(
      // The stream may have brought a later edit already. With no answer, the guess is taken back and that edit shows.
      filter((saved) => this.isCurrent(saved)),
      optimistic(
        () => this.update(id, changes),
        (saved) => this.update(id, saved),
      ),
    );
  }

  /** If the API refuses, the card comes back in its old place. */
  @Action({ exhaust: true })
  deleteTask(id: string): Observable<unknown> {
    return this.queue.add(this.http.delete(`/api/tasks/${id}`)).pipe(optimistic(() => this.remove(id)));
  }

  /** Waits for the API, which gives the id and the rank. `exhaust` makes a double click add one task. */
  @Action({ exhaust: true })
  addTask(task: NewTask): Observable<unknown> {
    return this.queue.add(this.http.post<TaskRecord>('/api/tasks', task)).pipe(tap((added) => this.receive(added)));
  }

  /** A failure shows in `loadStatus`. */
  load(): void {
    this.fetchTasks().subscribe({ error: () => undefined });
  }

  @Action({ cancelUncompleted: 'self' })
  fetchTasks(): Observable<unknown> {
    // The answer may be older than the changes that are pushed while it is on its way.
    const meanwhile: Change[] = [];
    const listening = this.live.changes$.subscribe((change) => meanwhile.push(change));
    const params = this.isServer ? { perColumn: CARDS_PER_PAGE } : undefined;
    return this.http.get<BoardAnswer>('/api/board', { params }).pipe(
      tap(({ tasks, references, isComplete }) =>
        this.batch(() => {
          this.initializeWithReferences(tasks, references);
          this.update({ loaded: isComplete ? 'all' : 'top' });
          for (const change of meanwhile) this.apply(change);
        }),
      ),
      finalize(() => listening.unsubscribe()),
    );
  }

  /** `background` keeps the server's render from waiting for it. It ends with the store. */
  @Action({ background: true })
  follow(): Observable<unknown> {
    return merge(
      this.live.changes$.pipe(tap((change) => this.apply(change))),
      this.live.resets$.pipe(tap(() => this.reload())),
    );
  }

  private reload(): void {
    if (this.loaded() !== 'nothing' || this.loadStatus().pending) this.load();
  }

  private apply(change: Change): void {
    if (change.type === 'taskSaved') this.receive(change.data);
    if (change.type === 'taskDeleted') this.remove(change.data.id);
  }

  private receive(task: TaskRecord): void {
    if (this.isCurrent(task)) this.add(task);
  }

  /** A change of ours comes twice, as an answer and over the stream, and either may be late. */
  private isCurrent(task: TaskRecord): boolean {
    return task.revision >= (this.getEntityById(task.id)?.revision ?? 0);
  }
}
