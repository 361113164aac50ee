import { equalValues, Source } from 'ngx-refstore/internal';
import { Layers } from './layers/layers';
import { History } from './ordering/history';
import { Draft } from './tables/draft';
import type { WriteMeta } from './tables/field-ages';
import { Tables } from './tables/tables';
import { type AppliedWrite, applyWrite, type Write } from './writing/apply-write';
import { noteIds } from './writing/id-swaps';
import { showWrite } from './writing/show-write';

/** A write that is no guess. */
export interface ConfirmedWrite extends Write {
  readonly meta: WriteMeta;
}

/** The ground floor: the data, the guesses over it, and the order of writes. */
export class Records {
  readonly tables = new Tables();
  readonly history = new History();
  readonly layers: Layers;

  /** The ticks of the last reset, the last confirmed deletion, and the last write that gave a record another id. */
  resetAt = 0;
  deletedAt = 0;
  idChangedAt = 0;
  /** Notifies when a record's deletion is confirmed, or a layer ends: what a view without a value waits for. */
  readonly settled = new Source();
  readonly resets = new Source();

  constructor(report: (error: unknown) => void) {
    this.layers = new Layers(report);
  }

  /** Stores a write as a whole or, if it throws, not at all. `complete` may add to the draft before it is shown. */
  commit(write: ConfirmedWrite, complete?: (applied: AppliedWrite, draft: Draft) => void): AppliedWrite {
    const { tables, history, layers } = this;
    const draft = layers.draft();
    const applied = applyWrite(tables, draft, history, write);
    complete?.(applied, draft);

    // Nothing from here on throws. The layers must know of this write, so as not to hide it.
    history.remember(applied, write.writing, applied.before);
    noteIds(tables, applied);
    if (draft.changedIds) this.idChangedAt = write.landed;
    showWrite(tables, layers, draft, write, write.meta);
    if (applied.deleted.size) {
      this.deletedAt = Math.max(this.deletedAt, write.kind === 'read' ? write.order : write.landed);
      this.settled.notify();
    }
    return applied;
  }

  /** For a draft that is yet to be shown: puts back, later, the values that no other write has changed since. */
  inverseOf(draft: Draft): () => void {
    const { layers } = this;
    const [confirmed, before] = [layers.draft(), new Draft()];
    draft.forEach((table, key) => before.set(table, key, confirmed.get(table, key)));
    return () => {
      const next = layers.draft();
      draft.forEach((table, key, value) => {
        if (equalValues(next.get(table, key), value)) next.set(table, key, before.get(table, key));
      });
      layers.commit(next);
    };
  }

  reset(): void {
    this.resetAt = this.history.tick();
    this.history.forget();
    this.layers.clear();
    this.tables.retain(() => false);
    for (const table of this.tables.entities.values()) {
      table.isWritten = false;
      table.fields.clear();
    }
    this.resets.notify();
  }
}
