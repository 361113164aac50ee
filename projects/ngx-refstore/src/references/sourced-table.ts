import { runInInjectionContext, untracked } from '@angular/core';
import { ensure, type Id, type Reader, transact } from 'ngx-refstore/internal';
import type { StoreCore } from '../store/store-core';
import type { ReadableTable, SourceLink } from './reference-source';

/**
 * Stands between a source and a join. A source holds its readers until it next sweeps, which would keep all the rows of
 * a destroyed store alive; this lets go of them at once.
 */
class Relay implements Reader {
  constructor(public reader: Reader | undefined) {}

  get run(): number {
    return this.reader?.run ?? 0;
  }

  isLive(run: number): boolean {
    return !!this.reader?.isLive(run);
  }

  invalidate(run: number): void {
    this.reader?.invalidate(run);
  }
}

/** A reference table that lives in another store, or in the cache. */
export class SourcedTable implements ReadableTable {
  readonly #core: StoreCore;
  readonly #connect: () => SourceLink;
  readonly #relays = new Map<Reader, Relay>();
  #link: SourceLink | undefined;

  /** `given` is the source or a function that finds it, and `link` starts this store's use of it. */
  constructor(core: StoreCore, given: unknown, link: (source: unknown) => SourceLink) {
    const { injector } = core;
    this.#core = core;
    this.#connect = () => {
      const find = given as () => unknown;
      // A source that is made now outlives the write that asked for it, so what it loads must stand if that fails.
      const source =
        typeof given === 'function'
          ? transact(() => (injector ? runInInjectionContext(injector, find) : find()), false)
          : given;
      return link(source);
    };
    core.onDestroy.add(() => {
      for (const relay of this.#relays.values()) relay.reader = undefined;
      this.#link?.close();
    });
    if (typeof given !== 'function') this.connect();
  }

  /** `undefined` for a store that was destroyed before it first used the source. */
  connect(): SourceLink | undefined {
    return this.#link ?? (this.#core.destroyed ? undefined : (this.#link = untracked(this.#connect)));
  }

  get(id: Id, reader?: Reader): unknown {
    return this.connect()?.table.get(id, this.#relay(reader));
  }

  keys(reader?: Reader): string[] {
    return this.connect()?.table.keys(this.#relay(reader)) ?? [];
  }

  values(reader?: Reader): readonly unknown[] {
    return this.connect()?.table.values(this.#relay(reader)) ?? [];
  }

  merge(value: unknown): void {
    const records: unknown[] = Array.isArray(value) ? value : value === null || value === undefined ? [] : [value];
    // An initial state with an empty table is no use of the source: the other store may not exist yet.
    if (records.length) this.connect()?.merge(records);
  }

  #relay(reader: Reader | undefined): Reader | undefined {
    return reader && !this.#core.destroyed ? ensure(this.#relays, reader, () => new Relay(reader)) : undefined;
  }
}
