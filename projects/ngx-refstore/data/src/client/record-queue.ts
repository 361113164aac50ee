import { inject } from '@angular/core';
import { ensure } from 'ngx-refstore/internal';
import type { Turn } from '../responses/entries/cache-feature';
import { Cache } from './cache';

/** Keeps the mutations of one record in the user's order, by having each wait for those before it. */
export class RecordQueue {
  readonly #records = inject(Cache).records;
  readonly #entries = inject(Cache).entries;
  readonly #names = new Map<Turn, string>();
  readonly #turns = new Map<string, Set<Turn>>();
  #namedAt = 0;

  /** Returns the earlier mutations of the same record. */
  join(turn: Turn): Turn[] {
    if (!turn.action.endpoint.sideEffect) return [];
    if (this.#namedAt !== this.#records.idChangedAt) {
      this.#namedAt = this.#records.idChangedAt;
      this.#turns.clear();
      for (const each of this.#names.keys()) this.#add(each);
    }
    return [...(this.#add(turn) ?? [])].filter((other) => other !== turn);
  }

  leave(turn: Turn): void {
    const name = this.#names.get(turn) ?? '';
    const turns = this.#turns.get(name);
    this.#names.delete(turn);
    if (turns?.delete(turn) && !turns.size) this.#turns.delete(name);
  }

  #add(turn: Turn): Set<Turn> | undefined {
    const { endpoint, args } = turn.action;
    const name = endpoint.ɵrest?.recordOf(this.#entries.realArgs(args, endpoint))?.name;
    if (name === undefined) return undefined;
    this.#names.set(turn, name);
    return ensure(this.#turns, name, () => new Set()).add(turn);
  }
}
