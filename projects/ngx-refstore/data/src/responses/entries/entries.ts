import { inject, Injectable } from '@angular/core';
import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { ensure, equalValues, newMap, RefstoreError, type SchemaNode, stableJson } from 'ngx-refstore/internal';
import { injectInContext } from '../../platform/in-context';
import { Timers } from '../../platform/timers';
import { queryOrigin, View } from '../../records/reading/view';
import { assertEndpoint } from '../calls/assert-endpoint';
import { copyArgs } from '../calls/copy-args';
import { DATA_DEFAULTS } from '../calls/defaults';
import { CACHE_FEATURES } from './cache-feature';
import { Entry, type Surroundings } from './entry';
import { EntryIndex } from './entry-index';
import { Lookups } from './lookups';
import { RECORDS } from './records-token';
import { WritesUnderWay } from './writes-under-way';

/** The entry of each key, and the view of each query. */
@Injectable({ providedIn: 'root' })
export class Entries {
  readonly #records = inject(RECORDS);
  readonly #features = inject(CACHE_FEATURES);
  readonly #inContext = injectInContext();
  readonly #timers = inject(Timers);

  readonly byKey = new Map<string, Entry>();
  readonly queries = new Map<SchemaNode, Map<unknown, View>>();
  readonly index = new EntryIndex(this.#records.tables);
  readonly lookups = new Lookups(this.#records, inject(DATA_DEFAULTS).dataExpiryLength);
  readonly writes = new WritesUnderWay();
  /** Those who hold views without knowing when their own readers leave. Each puts its holds right when it is called. */
  readonly lazyHolders = new Set<() => void>();

  readonly #surroundings: Surroundings = {
    records: this.#records,
    lookups: this.lookups,
    writes: this.writes,
    after: (delay, run) => this.#timers.after(delay, run),
  };

  keyOf(endpoint: AnyEndpoint, args: readonly unknown[]): string {
    assertEndpoint(endpoint);
    return this.#inContext(() => endpoint.key(...args));
  }

  /** Makes it if it is not there. */
  of(endpoint: AnyEndpoint, args: readonly unknown[], key = this.keyOf(endpoint, args)): Entry {
    const entry = ensure(this.byKey, key, () => {
      const created = new Entry(key, endpoint, copyArgs(args), this.#surroundings);
      if (created.view.node) this.index.add(created, this.#records.tables.learn(created.view.node));
      for (const feature of this.#features) feature.entryMade?.(created);
      return created;
    });
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && !equalValues(entry.endpoint.schema, endpoint.schema)) {
      const fix = 'Give each endpoint a name of its own, an extended one too.';
      throw new RefstoreError('KEY_IN_USE', `The key ${key} is used with two schemas.`, fix);
    }
    entry.endpoint = endpoint;
    this.noteUse(entry.view);
    return entry;
  }

  where(test: (entry: Entry) => unknown): Entry[] {
    return [...this.byKey.values()].filter(test);
  }

  /** The arguments, with the ids that their records have now. The same array, if they had those already. */
  realArgs(args: readonly unknown[], endpoint?: AnyEndpoint, watch?: (subject: object) => void): readonly unknown[] {
    return this.#features.reduce((real, feature) => feature.realArgs?.(real, endpoint, watch) ?? real, args);
  }

  query(node: SchemaNode, args: readonly unknown[]): View {
    const { tables } = this.#records;
    const view = ensure(ensure(this.queries, node, newMap<unknown, View>), queryKey(args), () => {
      tables.learn(node);
      return new View(tables, node, args, queryOrigin(node, args));
    });
    this.noteUse(view);
    return view;
  }

  /** Keeps a view, and what it reaches, until the returned function is called. */
  hold(view: View): () => void {
    view.readers++;
    return () => {
      view.readers--;
      this.noteUse(view);
    };
  }

  /** Something was written, read or let go of just now. */
  noteUse(view?: View): void {
    if (view) view.neededAt = Date.now();
    for (const feature of this.#features) feature.used?.();
  }
}

function queryKey(args: readonly unknown[]): unknown {
  // A row's id. No JSON starts with a space.
  if (args.length === 1 && typeof args[0] === 'string') return ` ${args[0]}`;
  try {
    return stableJson(args, 'A query');
  } catch {
    // A Query may take a Set or a function. Such a call is then shared with no other.
    return args;
  }
}
