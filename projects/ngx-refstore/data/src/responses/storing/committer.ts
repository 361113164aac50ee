import { inject } from '@angular/core';
import type { WriteMeta } from '../../records/tables/field-ages';
import type { AppliedWrite } from '../../records/writing/apply-write';
import { swapElsewhere } from '../../records/writing/swap-everywhere';
import { DATA_DEFAULTS } from '../calls/defaults';
import { Doubts } from '../doubts/doubts';
import { CACHE_FEATURES, type ResponseWrite } from '../entries/cache-feature';
import { Entries } from '../entries/entries';
import { RECORDS } from '../entries/records-token';

export interface Commit {
  readonly applied: AppliedWrite;
  /** Puts back the values that no other write has changed since. Only a `set` has it. */
  readonly retract?: () => void;
}

/** Hands confirmed writes to the records, with what only this floor knows: the time, the entries and the features. */
export class Committer {
  readonly #records = inject(RECORDS);
  readonly #entries = inject(Entries);
  readonly #features = inject(CACHE_FEATURES);
  readonly #defaults = inject(DATA_DEFAULTS);
  readonly #recentWrites = inject(Doubts).recentWrites;

  meta(expiry = this.#defaults.dataExpiryLength, request?: { order: number; fetchedAt: number }): WriteMeta {
    const date = Date.now();
    const { order = this.#records.history.tick(), fetchedAt = date } = request ?? {};
    return { date, fetchedAt, expiresAt: date + expiry, order };
  }

  commit(given: Omit<ResponseWrite, 'order' | 'landed' | 'refetch'>): Commit {
    const { writing, node, meta, kind, key, updates, pins, call } = given;
    const [records, refetch] = [this.#records, this.#defaults.refetch ?? 'unsure'];
    const landed = records.history.tick();
    const write: ResponseWrite = {
      writing,
      node,
      meta,
      kind,
      key,
      updates,
      pins,
      call,
      order: meta.order,
      landed,
      refetch,
    };
    const undos: ((() => void) | undefined)[] = [];
    const applied = records.commit(write, (applied, draft) => {
      for (const swap of applied.swaps) {
        const others = this.#entries.where((entry) => entry.key !== key);
        swapElsewhere(
          records.tables,
          draft,
          swap,
          writing,
          others.map((entry) => [entry.key, entry.view.node]),
        );
      }
      for (const feature of this.#features)
        if (feature.committing) undos.push(feature.committing(write, applied, draft));
      if (!call) undos.push(records.inverseOf(draft));
    });
    this.#entries.noteUse();
    if (call) return { applied };

    const retract = (): void => {
      records.history.forget(landed);
      this.#recentWrites.forget(applied);
      for (const undo of undos) undo?.();
    };
    return { applied, retract };
  }
}
