import { EnvironmentInjector, inject, Injectable, runInInjectionContext } from '@angular/core';
import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { ensure, equalValues, newMap, RefstoreError, type SchemaNode, Source, stableJson } from 'ngx-refstore/internal';
import { Collector } from '../collection/collector';
import { Entry } from '../expiry/entry';
import { Layers } from '../optimistic/layers';
import { TemporaryIds } from '../optimistic/temporary-ids';
import { History } from '../ordering/history';
import { injectErrorReporter } from '../platform/error-reporter';
import { Timers } from '../platform/timers';
import { queryOrigin, View } from '../reading/view';
import { Tables } from '../tables/tables';
import { Arrival } from '../transfer/arrival';
import { prepareDeparture } from '../transfer/departure';
import type { ConfirmedWrite } from '../writing/commit-write';
import { assertEndpoint } from './assert-endpoint';
import { copyArgs } from './copy-args';
import { DATA_DEFAULTS } from './defaults';

/** The parts of one application's cache, and the way to its entries. `CacheWriter` changes it. */
@Injectable({ providedIn: 'root' })
export class Cache {
  readonly defaults = inject(DATA_DEFAULTS);
  readonly tables = new Tables();
  readonly history = new History();
  readonly layers = new Layers(injectErrorReporter());
  readonly temporaryIds = new TemporaryIds();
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

  readonly #injector = inject(EnvironmentInjector);

  /** An endpoint's hooks may inject. A mutation's answer can come after the application has ended, and then cannot. */
  readonly inContext = <R>(run: () => R): R =>
    this.#injector.destroyed ? run() : runInInjectionContext(this.#injector, run);

  keyOf(endpoint: AnyEndpoint, args: readonly unknown[]): string {
    assertEndpoint(endpoint);
    return this.inContext(() => endpoint.key(...args));
  }

  entry(endpoint: AnyEndpoint, args: readonly unknown[], key = this.keyOf(endpoint, args)): Entry {
    const { tables, defaults } = this;
    const entry = ensure(this.entries, key, () =>
      this.arrival.claim(new Entry(tables, defaults.dataExpiryLength, key, endpoint, copyArgs(args))),
    );
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && !equalValues(entry.endpoint.schema, endpoint.schema)) {
      const fix = 'Give each endpoint a name of its own, an extended one too.';
      throw new RefstoreError('KEY_IN_USE', `The key ${key} is used with two schemas.`, fix);
    }
    entry.endpoint = endpoint;
    this.#need(entry.view);
    return entry;
  }

  query(node: SchemaNode, args: readonly unknown[]): View {
    const views = ensure(this.queries, node, newMap<unknown, View>);
    const view = ensure(views, queryKey(args), () => new View(this.tables, node, args, queryOrigin(node, args)));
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
