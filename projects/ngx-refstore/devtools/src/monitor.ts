import { DestroyRef, inject } from '@angular/core';
import { ɵStoreHost as StoreHost } from 'ngx-refstore';
import { RefstoreError } from 'ngx-refstore/internal';
import type { Cause } from './causes';
import { changesBetween } from './changes-between';
import type { Connection, Extension, Message } from './extension';
import { preview } from './preview';
import { stateTree } from './state-tree';
import { type Moment, TimeMachine } from './time-machine';

/**
 * Keeps the timeline, and talks to the extension. That gets only previews, each with the number of its entry. It sends
 * the preview back with a jump, and the number leads to the real objects.
 */
export class Monitor {
  readonly #host = inject(StoreHost);
  readonly #machine = new TimeMachine((cause, before, after) => this.#add(cause, before, after));
  readonly #first = this.#machine.now();
  readonly #entries = new Map<number, Moment>();
  readonly #connection: Connection;
  readonly #maxAge: number;
  #latest = -1;
  #isPaused = false;

  constructor(extension: Extension, name: string | undefined, maxAge: number) {
    const features = { jump: true, pause: true, export: true };
    this.#maxAge = maxAge;
    // Inside the zone, each of the extension's messages would set off change detection.
    this.#connection = this.#host.zone.runOutsideAngular(() => extension.connect({ name, maxAge, features }));
  }

  start(): void {
    this.#safely(() => this.#connection.subscribe((message) => this.#safely(() => this.#receive(message))));
    this.#safely(() => this.#restart());
    inject(DestroyRef).onDestroy(() => this.#connection.unsubscribe());
  }

  #add(cause: Cause, before: Moment, after: Moment): void {
    if (this.#isPaused) return;
    this.#safely(() => {
      const changes = changesBetween(stateTree(before), stateTree(after));
      const action = { type: cause.type, ...(cause.args && { args: preview(cause.args) }), changes };
      this.#connection.send(action, this.#keep(after));
    });
  }

  #receive({ type, payload, state }: Message): void {
    if (type !== 'DISPATCH') return;
    switch (payload?.type) {
      case 'JUMP_TO_ACTION':
      case 'JUMP_TO_STATE': {
        const moment = this.#find(state);
        return this.#machine.jump(moment === this.#entries.get(this.#latest) ? 'present' : moment);
      }
      case 'RESET':
        return this.#restart(this.#first);
      case 'ROLLBACK':
        return this.#restart(this.#find(state));
      case 'COMMIT':
        return this.#restart();
      case 'PAUSE_RECORDING':
        this.#isPaused = !!payload.status;
    }
  }

  #restart(from?: Moment): void {
    if (from) this.#machine.jump(from);
    this.#machine.resume();
    this.#entries.clear();
    this.#connection.init(this.#keep(this.#machine.now()), { isPaused: this.#isPaused });
  }

  /** Makes it the latest entry, and returns its preview. */
  #keep(moment: Moment): unknown {
    const { stores, cache } = stateTree(moment);
    const previews = Object.fromEntries(Object.entries(stores).map(([name, state]) => [name, preview(state)]));
    const state = { entry: this.#latest + 1, stores: previews, cache: preview(cache, 20_000) };
    this.#entries.set(++this.#latest, moment);
    this.#entries.delete(this.#latest - this.#maxAge);
    return state;
  }

  #find(state = '{}'): Moment {
    const { entry } = JSON.parse(state);
    const moment = this.#entries.get(entry);
    if (moment) return moment;
    throw new RefstoreError(
      'INVALID_ARGUMENT',
      `The devtools asked for entry ${entry}, which this page does not hold.`,
      'Choose a later one, or raise maxAge.',
    );
  }

  /** A fault here must not fail the application's write. */
  #safely(task: () => void): void {
    try {
      this.#host.zone.runOutsideAngular(task);
    } catch (error) {
      this.#host.report(error);
    }
  }
}
