import { EnvironmentInjector, inject, Injectable, runInInjectionContext } from '@angular/core';
import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { ensure, equalValues, newMap, RefstoreError, type SchemaNode, Source, stableJson } from 'ngx-refstore/internal';
import { Collector } from '../features/garbage-collection/collector';
import type { Upload } from '../responses/calls/data-action';
import { Doubts } from '../responses/doubts/doubts';
import { KeptGuesses } from '../features/temporary-ids/kept-guesses';
import { RecentWrites } from '../responses/doubts/recent-writes';
import { Entry } from '../responses/entries/entry';
import { Lookups } from '../responses/entries/lookups';
import { FormerIds } from '../features/former-ids/former-ids';
import { TemporaryIds } from '../features/temporary-ids/temporary-ids';
import { Layers } from '../records/layers/layers';
import { History } from '../records/ordering/history';
import { injectErrorReporter } from '../platform/error-reporter';
import { Timers } from '../platform/timers';
import { queryOrigin, View } from '../records/reading/view';
import { Tables } from '../records/tables/tables';
import { Arrival } from '../features/transfer/arrival';
import { prepareDeparture } from '../features/transfer/departure';
import type { ConfirmedWrite } from '../responses/storing/commit-write';
import { assertEndpoint } from '../responses/calls/assert-endpoint';
import { copyArgs } from '../responses/calls/copy-args';
import { DATA_DEFAULTS } from '../responses/calls/defaults';

/** The parts of one application's cache, and the way to its entries. `CacheWriter` changes it. */
@Injectable({ providedIn: 'root' })
export class Cache {
  readonly defaults = inject(DATA_DEFAULTS);
  readonly tables = new Tables();
  readonly history = new History();
  readonly report = injectErrorReporter();
  readonly layers = new Layers(this.report);
  readonly temporaryIds = new TemporaryIds();
  readonly formerIds = new FormerIds();
  readonly doubts = new Doubts(this.tables, inject(Timers));
  readonly recentWrites = new RecentWrites();
  readonly keptGuesses = new KeptGuesses(this.tables, this.layers);
  readonly lookups = new Lookups(this.tables, this.defaults.dataExpiryLength);
  readonly collector: Collector = new Collector(this, inject(Timers), this.defaults.gcTime);
  readonly entries = new Map<string, Entry>();
  readonly queries = new Map<SchemaNode, Map<unknown, View>>();
  readonly arrival: Arrival = new Arrival(this);
  /** On a server, all writes since the last reset. The flag lets a browser's build leave the code out. */
  readonly departure: Set<ConfirmedWrite> | undefined =
    (typeof ngServerMode === 'undefined' || ngServerMode) && inject(Timers).isServer
      ? prepareDeparture(this)
      : undefined;

  /** The ticks of the last reset, and of the last confirmed deletion. */
  resetAt = 0;
  deletedAt = 0;
  /** Notifies when a record's deletion is confirmed, or a layer ends: what a view without a value waits for. */
  readonly settled = new Source();
  readonly resets = new Source();

  /** Set only during `withUpload`. */
  upload: Upload | undefined;

  readonly #injector = inject(EnvironmentInjector);

  /** An endpoint's hooks may inject. A mutation's answer can come after the application has ended, and then cannot. */
  readonly inContext = <R>(run: () => R): R =>
    this.#injector.destroyed ? run() : runInInjectionContext(this.#injector, run);

  /** Hands an upload to the request that `send` starts, past a `Controller` that a test may have replaced or spied on. */
  withUpload<R>(upload: Upload, send: () => R): R {
    this.upload = upload;
    try {
      return send();
    } finally {
      this.upload = undefined;
    }
  }

  keyOf(endpoint: AnyEndpoint, args: readonly unknown[]): string {
    assertEndpoint(endpoint);
    return this.inContext(() => endpoint.key(...args));
  }

  entry(endpoint: AnyEndpoint, args: readonly unknown[], key = this.keyOf(endpoint, args)): Entry {
    const entry = ensure(this.entries, key, () => {
      const created = new Entry(this.tables, this.lookups, key, endpoint, copyArgs(args));
      if (created.view.node) this.doubts.watch(created, this.tables.learn(created.view.node));
      return this.arrival.claim(created);
    });
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && !equalValues(entry.endpoint.schema, endpoint.schema)) {
      const fix = 'Give each endpoint a name of its own, an extended one too.';
      throw new RefstoreError('KEY_IN_USE', `The key ${key} is used with two schemas.`, fix);
    }
    entry.endpoint = endpoint;
    this.#need(entry.view);
    return entry;
  }

  /** The arguments, with the ids that their records have now in place of temporary and former ones. */
  realArgs(endpoint: AnyEndpoint, args: readonly unknown[]): readonly unknown[] {
    return this.inContext(() => this.formerIds.realArgs(endpoint, this.temporaryIds.realArgs(args)));
  }

  query(node: SchemaNode, args: readonly unknown[]): View {
    const views = ensure(this.queries, node, newMap<unknown, View>);
    const view = ensure(views, queryKey(args), () => {
      this.tables.learn(node);
      return new View(this.tables, node, args, queryOrigin(node, args));
    });
    this.#need(view);
    return view;
  }

  /** Keeps a view, and what it reaches, until the returned function is called. */
  hold(view: View): () => void {
    view.readers++;
    return () => {
      view.readers--;
      this.#need(view);
    };
  }

  #need(view: View): void {
    view.neededAt = Date.now();
    this.collector.touch();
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
