import { DOCUMENT, inject, NgZone, signal, untracked } from '@angular/core';
import type { ɵStoreCore as StoreCore } from 'ngx-refstore';
import { type CommitListener, RefstoreError } from 'ngx-refstore/internal';
import { after, attempt, type Eventually } from './eventually';
import { mergeFor } from './merge-changes';
import type { PersistOptions, PersistStorage } from './persist-options';
import { Reconciler } from './reconciler';
import { StatePart } from './state-part';
import { StorageKey } from './storage-key';
import { StoredFormat } from './stored-format';
import { StoredState } from './stored-state';
import { Tabs } from './tabs';

// Counted from the first unsaved write, so that a store that never rests is saved all the same.
const SAVE_DELAY = 100;

/** Decides when one store is loaded and saved, and where failures go. */
export class Persister {
  readonly ready = signal(false);
  readonly #zone = inject(NgZone);
  readonly #window = inject(DOCUMENT).defaultView;
  readonly #core: StoreCore;
  readonly #key: StorageKey;
  readonly #part: StatePart;
  readonly #stored: StoredState;
  readonly #reconciler: Reconciler;
  readonly #tabs: Tabs;
  readonly #tell = (): void => this.#schedule();
  readonly #onWrite: CommitListener = () => this.#tell;
  readonly #onClear = (): void => this.#reconciler.reset();
  readonly #onTransfer = (): void => this.#reconciler.rebase();
  #letGo: (() => void) | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The failure that was reported last, which is not reported again until a save has worked. */
  #failure: string | undefined;
  #isRelaying = false;

  constructor(core: StoreCore, options: Omit<PersistOptions<unknown>, 'keys'> & { keys?: readonly string[] }) {
    const { key, keys, storage, sync = false } = options;
    const document = inject(DOCUMENT);
    const merge = mergeFor(core.model, core.store.snapshot);
    const format = new StoredFormat(core.name, options);
    let opened: PersistStorage | undefined;
    const open = (): PersistStorage => {
      opened ??= typeof storage === 'function' ? storage() : (storage ?? localStorage);
      this.#letGo ??= opened.ɵhold?.();
      return opened;
    };
    this.#core = core;
    this.#key = StorageKey.take(core.name, key);
    this.#part = new StatePart(core, keys, (change) => this.#zone.run(change));
    this.#stored = new StoredState(key, open, format, merge, (error) => this.#report(error));
    this.#reconciler = new Reconciler(this.#part, this.#stored, merge, sync, (change) => {
      this.#failure = undefined;
      if (!this.#isPerTab) this.#tabs.tell();
      else if (sync && !this.#isRelaying) this.#tabs.tell(format.write(change));
    });
    this.#tabs = this.#outside(
      () =>
        new Tabs(document, this.#stored.keys, {
          // Even without `sync`: a save that this tab lost to another's is made again, and the last one cannot read first.
          stale: () => this.#load(),
          change: (text) => sync && this.#isPerTab && this.#relay(text),
          hide: () => this.#save(),
          leave: () => this.#leave(),
        }),
    );
    core.onClear.add(this.#onClear);
    core.onWrite.add(this.#onWrite);
    core.onTransfer.add(this.#onTransfer);
    after(this.#load(), () => untracked(() => this.ready.set(true)));
  }

  async flush(): Promise<void> {
    this.#cancel();
    await this.#outside(() => this.#key.enqueue(this.#reconciler.save()));
  }

  async clear(): Promise<void> {
    this.#cancel();
    await this.#outside(() => this.#key.enqueue(this.#reconciler.clear()));
    this.#tabs.tell();
  }

  end(): void {
    if (this.#part.isDetached) return;
    this.#part.detach();
    this.#core.onWrite.delete(this.#onWrite);
    this.#core.onTransfer.delete(this.#onTransfer);
    this.#core.onClear.delete(this.#onClear);
    this.#tabs.stopListening();
    after(this.#save(), () => this.#letGo?.());
    this.#key.release();
  }

  get #isPerTab(): boolean {
    return !!attempt(
      () => this.#stored.storage() === this.#window?.sessionStorage,
      () => false,
    );
  }

  #load(): Eventually<void> {
    const load = this.#reconciler.load();
    const loadAndPlan = (): Eventually<void> =>
      after(load(), () => (this.#reconciler.isUnsaved ? this.#schedule() : this.#cancel()));
    return this.#reporting(() => this.#key.enqueue(loadAndPlan));
  }

  #save(): Eventually<void> {
    this.#cancel();
    return this.#reporting(() => this.#key.enqueue(this.#reconciler.save()));
  }

  #leave(): void {
    this.#key.waitFor(this.#reporting(() => this.#reconciler.saveUnread()));
    this.#save();
  }

  /** Tabs share no `sessionStorage`, so each makes the others' changes itself, and does not pass them on. */
  #relay(text: string): void {
    this.#save();
    this.#reporting(() => {
      const change = this.#stored.format.read(this.#stored.keys[0], text);
      if (change instanceof RefstoreError) throw change;
      const part = this.#part;
      // One without a base is a logout, which also drops what the other tab never had.
      const { base, state } = change;
      part.put(part.of(base ? this.#stored.merge(base.state, state, part.read()) : part.overInitial(state)));
    });
    this.#isRelaying = true;
    this.#save();
    this.#isRelaying = false;
  }

  #schedule(): void {
    if (this.#part.isDetached) return;
    if (this.#tabs.isLeaving) this.#leave();
    else this.#timer ??= this.#outside(() => setTimeout(() => this.#save(), SAVE_DELAY));
  }

  #cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #reporting(task: () => Eventually<void>): Eventually<void> {
    return this.#outside(() =>
      attempt(task, (error) => {
        if (String(error) !== this.#failure) this.#report(error);
      }),
    );
  }

  #report(error: unknown): void {
    this.#failure = String(error);
    try {
      this.#core.report(error);
    } catch {
      // An ErrorHandler that injects this store does not exist until the store's constructor has returned.
      queueMicrotask(() => this.#core.report(error));
    }
  }

  /** Neither the application's stability nor a surrounding effect depends on the storage. */
  #outside<R>(work: () => R): R {
    return this.#zone.runOutsideAngular(() => untracked(work));
  }
}
