import { RefstoreError } from 'ngx-refstore/internal';
import { after, attempt, type Eventually, isPending } from './eventually';
import type { Merge } from './merge-changes';
import type { PersistStorage } from './persist-options';
import type { Saved, StoredFormat } from './stored-format';

/** One key of the storage, as last seen. */
interface Slot {
  readonly key: string;
  text?: string;
  saved?: Saved;
  error?: RefstoreError;
}

/**
 * What the storage holds for one store. A value that cannot be read is written over only by a logout: changes then
 * go to a second key, with the state they started from, and the first release that can read both puts them together.
 */
export class StoredState {
  /** Whether the storage answers with promises. */
  isAsync = false;
  readonly #main: Slot;
  readonly #meanwhile: Slot;

  constructor(
    key: string,
    readonly storage: () => PersistStorage,
    readonly format: StoredFormat,
    readonly merge: Merge,
    readonly report: (error: unknown) => void,
  ) {
    this.#main = { key };
    this.#meanwhile = { key: `${key}:meanwhile` };
  }

  get keys(): string[] {
    return [this.#main.key, this.#meanwhile.key];
  }

  /** As of the last read or write. `undefined` if there is nothing that can be read. */
  get current(): Saved | undefined {
    const [main, meanwhile] = [this.#main.saved, this.#meanwhile.saved];
    if (!this.#hasChangesToAdopt) return this.#active.saved;
    return main ? { ...main, state: this.merge(meanwhile?.base?.state, meanwhile?.state, main.state) } : meanwhile;
  }

  /** Whether it needs writing even if the store has not changed. */
  get isOutdated(): boolean {
    return this.#hasChangesToAdopt || !!this.#active.saved?.isMigrated;
  }

  /** The value that the next write replaces. */
  get latest(): Saved | undefined {
    return this.#active.saved;
  }

  get #active(): Slot {
    return this.#main.error ? this.#meanwhile : this.#main;
  }

  get #hasChangesToAdopt(): boolean {
    return !this.#main.error && !!this.#meanwhile.saved?.base;
  }

  /** Tells whether anything is different from the last read or write. */
  read(): Eventually<boolean> {
    const get = ({ key }: Slot): Eventually<string | null | undefined> =>
      this.#call('read', key, (storage) => storage.getItem(key));
    // In this order, changes that another tab is moving to the main key are seen under one key or the other.
    return after(get(this.#meanwhile), (meanwhile) =>
      after(get(this.#main), (main) =>
        [this.#see(this.#main, main), this.#see(this.#meanwhile, meanwhile)].some(Boolean),
      ),
    );
  }

  /** Counts the current value as unreadable, because the store would not take it. */
  refuse(cause: unknown): void {
    const slot = this.#active.saved ? this.#active : this.#meanwhile;
    slot.saved = undefined;
    this.report((slot.error = this.format.unreadable(slot.key, 'does not fit the store', cause)));
  }

  /** `base` is what the store's changes started from. `restart` gives up all that is stored, readable or not. */
  write(state: unknown, base: unknown, restart: boolean, isLeaving: boolean): Eventually<void> {
    const slot = restart ? this.#main : this.#active;
    if (slot.error && !restart) throw slot.error;
    const endsMeanwhile = restart || this.#hasChangesToAdopt;
    const origin = slot.saved?.base ?? { state: base };
    const saved = { state, revision: (slot.saved?.revision ?? 0) + 1, base: slot === this.#main ? undefined : origin };
    const text = this.format.write(saved);
    const written = this.#call('write', slot.key, (storage) => {
      if (isLeaving) storage.ɵkeepSpare?.(slot.key, text);
      return storage.setItem(slot.key, text);
    });
    return after(written, () => {
      Object.assign(slot, { text, saved, error: undefined });
      return endsMeanwhile ? this.#remove(this.#meanwhile) : undefined;
    });
  }

  clear(): Eventually<void> {
    return after(this.#remove(this.#main), () => this.#remove(this.#meanwhile));
  }

  #remove(slot: Slot): Eventually<void> {
    const removed = this.#call('remove', slot.key, (storage) => storage.removeItem(slot.key));
    return after(removed, () => void this.#see(slot, undefined));
  }

  #see(slot: Slot, found: string | null | undefined): boolean {
    const text = found || undefined;
    if (text === slot.text) return false;
    const { error: known } = slot;
    const value = text === undefined ? undefined : this.format.read(slot.key, text);
    slot.text = text;
    [slot.saved, slot.error] = value instanceof RefstoreError ? [undefined, value] : [value, undefined];
    // A newer release in another tab saves again and again.
    if (slot.error && slot.error.message !== known?.message) this.report(slot.error);
    return true;
  }

  #call<R>(verb: string, key: string, use: (storage: PersistStorage) => Eventually<R>): Eventually<R> {
    const result = attempt(
      () => use(this.storage()),
      (cause) => {
        throw new RefstoreError(
          'STORAGE_FAILED',
          `${this.format.storeName}: the storage could not ${verb} "${key}" (${String(cause)}).`,
          (typeof ngDevMode === 'undefined' || ngDevMode) &&
            'It may be full or forbidden. The store carries on, and its next change is another try.',
          { cause },
        );
      },
    );
    this.isAsync ||= isPending(result);
    return result;
  }
}
