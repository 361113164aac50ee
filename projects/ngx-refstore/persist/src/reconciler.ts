import { equalValues, onRollback } from 'ngx-refstore/internal';
import { after, attempt, type Eventually } from './eventually';
import type { Merge } from './merge-changes';
import type { StatePart } from './state-part';
import type { Saved } from './stored-format';
import type { StoredState } from './stored-state';

/** The point from which the store's unsaved changes are counted. */
interface Agreement {
  readonly base: unknown;
  readonly resets: number;
}

/**
 * Moves changes between a store and its storage. A save applies the store's changes to what is stored at that moment,
 * and a load applies them to what was loaded, so neither side loses what only it has.
 */
export class Reconciler {
  #agreed: Agreement;
  #resets = 0;
  #clears = 0;
  #clearsEnded = 0;
  #isLoaded = false;
  /** A batch that failed has taken the loaded state out of the store again. The next save puts it back first. */
  #isLoadUndone = false;
  /** Kept until another tab's save shows whether it knew of this one. */
  #lastSave: { readonly saved: Saved | undefined; readonly before: Agreement } | undefined;

  constructor(
    readonly part: StatePart,
    readonly stored: StoredState,
    readonly merge: Merge,
    readonly sync: boolean,
    readonly onSaved: (change: Saved) => void,
  ) {
    this.#agreed = { base: part.initial, resets: 0 };
  }

  get isUnsaved(): boolean {
    return (
      this.#isReset || this.#isLoadUndone || this.stored.isOutdated || !equalValues(this.#agreed.base, this.part.read())
    );
  }

  get #isReset(): boolean {
    return this.#resets !== this.#agreed.resets;
  }

  /** The store was cleared: nothing that is stored may come back, not even what this tab has never seen. */
  reset(): void {
    this.#resets++;
    onRollback(() => this.#resets--);
    this.part.restart();
  }

  /** The store took the server's state. That is no change of the user's, so what is stored goes over it. */
  rebase(): void {
    this.part.restart();
    this.#agreed = { ...this.#agreed, base: this.part.initial };
    if (this.#isLoaded && !this.#isReset) this.#take();
  }

  /** Gives the task that takes in what is stored. Like `save`, it does nothing once a `clear` has been asked for. */
  load(): () => Eventually<void> {
    return this.#afterReading(() => undefined);
  }

  save(): () => Eventually<void> {
    const save = this.#afterReading(() => this.#write());
    return () => (this.isUnsaved ? save() : undefined);
  }

  /** For a closing page, which does not live to hear the answer to a read. */
  saveUnread(): Eventually<void> {
    const needsNoRead = (this.#isLoaded || this.#isReset) && this.#clearsEnded === this.#clears;
    return this.stored.isAsync && needsNoRead ? this.#write(true) : undefined;
  }

  clear(): () => Eventually<void> {
    const clears = ++this.#clears;
    this.#agreed = { base: this.part.read(), resets: this.#resets };
    this.#lastSave = undefined;
    const end = (): void => void (this.#clearsEnded = clears);
    const fail = (error: unknown): never => {
      end();
      throw error;
    };
    return () => attempt(() => after(this.stored.clear(), end), fail);
  }

  #afterReading(next: () => Eventually<void>): () => Eventually<void> {
    const clears = this.#clears;
    return () =>
      after(this.stored.read(), (isChanged) => {
        if (clears !== this.#clears) return undefined;
        this.#checkLastSave();
        const isWanted = !this.#isLoaded || this.#isLoadUndone || (isChanged && this.sync);
        this.#isLoaded = true;
        this.#isLoadUndone = false;
        if (isWanted && !this.#isReset && !this.part.isDetached) this.#take();
        return next();
      });
  }

  #take(): void {
    const { part, stored } = this;
    const before = this.#agreed;
    try {
      const { current } = stored;
      if (!current) return;
      const theirs = part.of(part.overInitial(current.state));
      // Set first, because a subscriber may write and flush.
      this.#agreed = { ...before, base: theirs };
      part.put(this.merge(before.base, part.read(), theirs));
      // Or the missing state would be saved as the user's deletion.
      onRollback(() => {
        this.#agreed = before;
        this.#isLoadUndone = true;
      });
    } catch (cause) {
      this.#agreed = before;
      stored.refuse(cause);
      this.#take();
    }
  }

  #write(isLeaving = false): Eventually<void> {
    if (!this.isUnsaved) return undefined;
    const { part, stored } = this;
    const [before, mine, clears, resets] = [this.#agreed, part.read(), this.#clears, this.#resets];
    const isReset = this.#isReset;
    const theirs = isReset ? undefined : stored.current;
    const state = theirs ? this.merge(before.base, mine, part.overInitial(theirs.state)) : mine;
    return after(stored.write(state, before.base, isReset, isLeaving), () => {
      if (clears !== this.#clears) return;
      this.#agreed = { base: mine, resets };
      this.#lastSave = { saved: stored.latest, before };
      this.onSaved({ state: mine, revision: 0, base: isReset ? undefined : { state: before.base } });
    });
  }

  /** Two tabs that read the same value both write over it. The one whose write is gone has its changes unsaved again. */
  #checkLastSave(): void {
    const [last, latest] = [this.#lastSave, this.stored.latest];
    if (!last || last.saved === latest) return;
    if (last.saved?.revision === latest?.revision) this.#agreed = last.before;
    this.#lastSave = undefined;
  }
}
