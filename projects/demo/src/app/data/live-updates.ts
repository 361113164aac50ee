import { inject, Injectable, makeStateKey, signal, TransferState } from '@angular/core';
import { Controller } from 'ngx-refstore/data';
import { Subject } from 'rxjs';
import type { Change } from '../../contract';

export const RENDERED_REVISION = makeStateKey<number | undefined>('revision');

/** The window's one event stream. The cache opens it, and again after a drop; the board's store listens in. */
@Injectable({ providedIn: 'root' })
export class LiveUpdates {
  private readonly controller = inject(Controller);
  private readonly changes = new Subject<Change>();
  private readonly resets = new Subject<void>();
  private readonly state = signal<'connecting' | 'live' | 'offline'>('connecting');
  /** The last revision that this window has. The API starts each stream with the changes after it. */
  private revision = inject(TransferState).get(RENDERED_REVISION, undefined);

  readonly connection = this.state.asReadonly();
  readonly changes$ = this.changes.asObservable();
  /** Fires when the API cannot tell what has changed, as after a restart. */
  readonly resets$ = this.resets.asObservable();

  connect(): EventSource {
    const source = new EventSource(this.revision ? `/api/events?after=${this.revision}` : '/api/events');
    source.addEventListener('open', () => this.state.set('live'));
    source.addEventListener('error', () => this.state.set('offline'));
    source.addEventListener('message', ({ data, lastEventId }) => {
      this.revision = Number(lastEventId);
      this.changes.next(JSON.parse(data));
    });
    source.addEventListener('reset', ({ lastEventId }) => {
      this.revision = Number(lastEventId);
      void this.controller.expireAll({ testKey: () => true });
      this.resets.next();
    });
    return source;
  }
}
