import { inject, Injectable } from '@angular/core';
import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import {
  type Id,
  outermostNodes,
  outermostTables,
  type RecordChange,
  RefstoreError,
  type SchemaNode,
  type Writing,
} from 'ngx-refstore/internal';
import { Timers } from '../../platform/timers';
import type { AppliedWrite } from '../../records/writing/apply-write';
import type { SetErrorAction } from '../calls/data-action';
import { DATA_DEFAULTS } from '../calls/defaults';
import { isGone } from '../calls/is-gone';
import { nodeOfEndpoint } from '../calls/node-of-endpoint';
import { CACHE_FEATURES } from '../entries/cache-feature';
import { Entries } from '../entries/entries';
import type { Entry } from '../entries/entry';
import type { Cause } from '../entries/entry-events';
import { byKey, testsOf } from '../entries/key-tests';
import { RECORDS } from '../entries/records-token';
import { RecentWrites } from './recent-writes';

type Place = readonly [table: string, id: Id];

// The server has answered, and may have done as it was asked, but the answer was of no use.
const UNUSABLE_ANSWER = /^(INVALID_(RESPONSE|RECORD)|WRONG_SHAPE|MISSING_ID|TOO_DEEP)$/;

/** Decides which entries a write, or its failure, leaves unsure. When they are then fetched is theirs to say. */
@Injectable({ providedIn: 'root' })
export class Doubts {
  readonly recentWrites = new RecentWrites();

  readonly #records = inject(RECORDS);
  readonly #entries = inject(Entries);
  readonly #features = inject(CACHE_FEATURES);
  readonly #refetch = inject(DATA_DEFAULTS).refetch;
  readonly #isServer = inject(Timers).isServer;

  /** After a confirmed write: the lists whose outcome is not certain, and what shows a record that is not. */
  afterWrite(write: AppliedWrite): void {
    const { index } = this.#entries;
    const lists = [...(write.unsure?.values() ?? [])];
    const records = write.changes.flatMap(({ table, id, doubted }): Place[] => (doubted ? [[table, id]] : []));
    const found = this.#willing([...index.notFound].filter((entry) => mayFind(entry, write.changes)));
    const isSure = !lists.length && !records.length && !found.length;
    if (write.changes.length) this.recentWrites.add(write, !isSure);
    if (isSure) return;
    const entries = new Set([...found, ...index.holding(lists), ...this.#willing(index.showing(records))]);
    this.#expireRecords([...records, ...lists.flatMap(({ owner }): Place[] => (owner ? [owner] : []))]);
    // A read is unsure because of the writes that it crossed.
    const causes = [write, ...write.winners].filter(({ changes }) => changes.length);
    const tables = new Set(causes.flatMap(({ changes }) => changes.map(({ table }) => table)));
    const isPushed = !this.#isServer && causes.every(({ kind }) => kind === 'set');
    this.raise(entries, { tick: write.landed, tables, isPushed });
  }

  /** A 404 holds until a write brings what was asked for or changes its id, as one may have while it was on its way. */
  afterNotFound(entry: Entry, { endpoint, args, request }: SetErrorAction): void {
    this.#entries.index.notFound.add(entry);
    const crossed = this.#records.history.since(request?.order ?? Infinity).flatMap(({ changes }) => changes);
    if (!mayFind(entry, crossed) && (!request || this.#entries.realArgs(args, endpoint) === args)) return;
    this.raise(this.#willing([entry]), { tables: outermostTables(entry.view.node) });
  }

  /** A mutation has changed some record of these kinds, and its answer does not say which or how. */
  afterVagueWrite(node: SchemaNode | undefined): void {
    const [{ index }, tables] = [this.#entries, outermostTables(node)];
    const isAbout = ({ view }: Entry): boolean => outermostTables(view.node).some((name) => tables.includes(name));
    this.#expire([...index.reaching(tables).filter(isAbout), ...this.#willing(index.listing(tables))], tables);
  }

  /** A write that got no answer may have happened. A record that a delete does not find is gone all the same. */
  afterFailure({ endpoint, args, error }: SetErrorAction, guess: Writing | undefined): void {
    const node = nodeOfEndpoint(endpoint);
    if (!isUnanswered(error) && !(isGone(error) && outermostNodes(node).some(({ takesId }) => takesId))) return;
    const [{ index }, tables] = [this.#entries, outermostTables(node)];
    const id = endpoint.ɵrest?.recordOf(args)?.id;
    const guessed = [...(guess?.tables ?? [])].flatMap(([name, { records }]) =>
      records.map((each): Place => [name, each.id]),
    );
    const records = id === undefined ? guessed : tables.map((name): Place => [name, id]);
    const showing = node?.adds || records.length ? index.showing(records) : index.reaching(tables);
    this.#expireRecords(records);
    this.raise(this.#willing([...showing, ...index.listing(tables)]), { tables, isVague: true });
    if (isUnanswered(error) && Array.isArray(endpoint.refreshes)) this.refresh(endpoint, endpoint.refreshes);
  }

  /** What a mutation's `refreshes` names. */
  refresh(endpoint: AnyEndpoint, groups: unknown): void {
    const tests = testsOf(`${endpoint.name}: refreshes`, groups).map(byKey);
    const entries = this.#entries.where((entry) => tests.some((test) => test(entry)));
    this.#expire(entries, outermostTables(nodeOfEndpoint(endpoint)));
  }

  /** Without a tick, the cause is now. */
  raise(entries: Iterable<Entry>, given: Omit<Cause, 'tick'> & Partial<Cause>): void {
    const cause = { ...given, tick: given.tick ?? this.#records.history.tick() };
    for (const entry of new Set(entries)) entry.doubted(cause);
    for (const feature of this.#features) feature.unsettled?.();
  }

  /** Leaves out those whose `refetch` is `'minimal'`. */
  #willing(entries: readonly Entry[]): Entry[] {
    return entries.filter(({ view, endpoint }) => {
      const own = outermostNodes(view.node).find(({ keeper }) => keeper)?.keeper?.refetch;
      return (own ?? endpoint.ɵrest?.refetch ?? this.#refetch) !== 'minimal';
    });
  }

  /** Their records too, which would otherwise answer a `lookup`. */
  #expire(entries: readonly Entry[], tables: readonly string[]): void {
    for (const { answer } of entries) if (answer) answer.meta.expiresAt = 0;
    this.raise(entries, { tables, isVague: true });
  }

  #expireRecords(records: readonly Place[]): void {
    if (this.#refetch !== 'minimal') for (const [table, id] of records) this.#records.tables.entity(table).expire(id);
  }
}

/** No connection, a gateway that gave up waiting, a timeout, or `fetch`'s own TypeError. */
function isUnanswered(error: unknown): boolean {
  if (error instanceof RefstoreError) return UNUSABLE_ANSWER.test(error.code);
  const { status, name } = Object(error) as { status?: unknown; name?: unknown };
  return status === 0 || status === 502 || status === 504 || /^(Timeout|Abort|Type|Syntax)Error$/.test(String(name));
}

/** A page that was past the end may be there now, and so may a record that was deleted, or had another id. */
function mayFind({ view, failure, endpoint, args }: Entry, changes: readonly RecordChange[]): boolean {
  const isList = outermostNodes(view.node).some(({ keeper }) => keeper);
  const asked = String(endpoint.ɵrest?.recordOf(args)?.id);
  const brings = ({ kind, table, id }: RecordChange): boolean =>
    (isList || String(id) === asked ? kind !== 'delete' : kind === 'return') &&
    outermostTables(view.node).includes(table);
  return isGone(failure?.error) && changes.some(brings);
}
