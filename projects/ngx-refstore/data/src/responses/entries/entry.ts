import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { type Finder, Source } from 'ngx-refstore/internal';
import { View } from '../../records/reading/view';
import type { Records } from '../../records/records';
import type { StoredResult } from '../../records/tables/tables';
import { nodeOfEndpoint } from '../calls/node-of-endpoint';
import { ResetError } from '../calls/reset-error';
import type { Answer, Cause, EntryStatus, Failure, RequestOptions, Visit } from './entry-events';
import { freshUntil, type Lookups } from './lookups';
import type { WritesUnderWay } from './writes-under-way';

const PUSH_INTERVAL_MS = 1000;

/** What an entry needs of the rest of the cache. */
export interface Surroundings {
  readonly records: Records;
  readonly lookups: Lookups;
  readonly writes: WritesUnderWay;
  after(delay: number, run: () => void): void;
}

/** Why an entry has to be fetched again after a write, though what it holds stays on show. */
interface Doubt {
  /** The tick of the latest write that caused it. Only an answer to a later request ends it. */
  readonly at: number;
  /** The answer is not to undo the writes that have landed since this tick. */
  readonly since: number;
  /** The refetch waits while a write to one of these entities is being sent. */
  readonly tables: ReadonlySet<string>;
  /** Whether it has only pushed messages to thank. */
  readonly isPushed: boolean;
  /** Whether nobody has asked for the request that is under way, so that its failure is not to be shown. */
  isQuiet?: boolean;
}

/**
 * The state machine of one key: events change its private state, and from that follow when a request is due and what a
 * reader shows. The result itself is in the tables, behind `view`.
 *
 * Nothing here loops: a request is due only while `#askedAt` is before a demand, every request moves `#askedAt` past
 * all demands so far, and no answer or failure makes a new demand of its own request.
 */
export class Entry extends Source {
  readonly view: View;

  readonly #around: Surroundings;
  #answer: Answer | undefined;
  #failure: Failure | undefined;
  #doubt: Doubt | undefined;
  /** Requests under way, and how many of them are polls. */
  #pending = 0;
  #polls = 0;
  /** For a second after a refetch that pushed messages caused. */
  #isResting = false;
  /** The readers that fetch. It aborts when the last has left. */
  #interest: { count: number; readonly controller: AbortController } | undefined;

  // These are ticks of the cache's counter.
  /** When the latest request began that is under way or has ended; and the same, without those under way. */
  #askedAt = 0;
  #answeredAt = 0;
  /** When the latest caller asked who stayed to the end. One who joined a request asked later than that began. */
  #settledAt = 0;
  /** An answer to a request that began before this is not fresh. */
  #demandedAt = 0;
  /** An answer to a request that began before this is not shown. */
  #invalidatedAt = 0;
  /** When the value on show lost a record. Its readers share this, and so they share one request. */
  #lostAt = 0;

  constructor(
    readonly key: string,
    /** The one that was last used with the key. */
    public endpoint: AnyEndpoint,
    readonly args: readonly unknown[],
    around: Surroundings,
  ) {
    super();
    this.#around = around;
    const { tables } = around.records;
    this.view = new View(tables, nodeOfEndpoint(endpoint), args, (finder, reader) => {
      return tables.results.get(key, reader) ?? this.lookUp(finder);
    });
  }

  // When a request is due, and what a reader shows.

  /** Whether a reader is to send a request now: a `refetch` only because a write has left the entry unsure. */
  dueFor(visit: Visit): 'fetch' | 'refetch' | undefined {
    this.#noteLoss(visit);
    const demandedAt = this.#demandedAt > visit.beganAt ? this.#demandedAt : 0;
    if (this.#askedAt < Math.max(visit.wantedAt, demandedAt, this.#missedAt)) return 'fetch';

    const doubt = this.#openDoubt;
    // Sent during a write, it might bring one whose guess is still on show, and would have to be sent again after it.
    if (!doubt || this.#around.writes.hasAny(doubt.tables)) return undefined;
    return doubt.isPushed && (this.#isResting || this.#pending) ? undefined : 'refetch';
  }

  requestFor(visit: Visit, reason: 'fetch' | 'refetch'): RequestOptions {
    const isQuiet = reason === 'refetch' && this.#wasDoubtedDuring(visit);
    const isBackground = isQuiet && this.#doubt?.isPushed;
    return { signal: this.#interest?.controller.signal, joinsAfter: this.#missedAt, isQuiet, isBackground };
  }

  statusFor(visit: Visit): EntryStatus {
    const isDue = !!this.dueFor(visit);
    const { hasValue, value, flaw } = this.view;
    const failure = this.shownFailure ?? (typeof flaw === 'object' ? flaw : undefined);
    if (isDue || this.#pending) {
      const isHidden = this.endpoint.invalidIfStale && this.isExpired && !this.#wasDoubtedDuring(visit);
      if (!hasValue || failure || isHidden) return { status: 'loading', value: undefined };
      // A resource that chains on this one drops its value while this is `reloading`, so a poll alone does not count.
      return { status: isDue || this.#pending > this.#polls ? 'reloading' : 'resolved', value };
    }
    if (failure) return { status: 'error', failure };
    if (hasValue) return { status: 'resolved', value };
    if (this.#around.records.layers.size) return { status: 'loading', value: undefined };
    return { status: 'error', failure: flaw };
  }

  /** Visits all that can change what `dueFor` or `statusFor` has just said. */
  forEachSource(visit: (source: Source) => void): void {
    visit(this);
    visit(this.view);
    if (!this.view.hasValue) visit(this.#around.records.settled);
    if (this.#openDoubt) visit(this.#around.writes);
  }

  // Events.

  /** A reader has come. It wants a request if the entry is stale, or its failure is old. */
  visited(): Visit {
    const now = Date.now();
    const isWanted = this.#failure ? this.#failure.expiresAt <= now : !this.hasValue || this.#freshUntil <= now;
    const beganAt = this.#tick();
    return { entry: this, beganAt, wantedAt: isWanted ? beganAt : 0, hadValue: false };
  }

  /** A reader stays. Returns the event of its leaving. */
  watched(): () => void {
    const interest = (this.#interest ??= { count: 0, controller: new AbortController() });
    interest.count++;
    return () => {
      if (--interest.count) return;
      this.#interest = undefined;
      interest.controller.abort();
    };
  }

  /** A request begins. Returns the tick after which another must have begun to answer it too. */
  asked(order: number, { isQuiet = false, isPoll, joinsAfter = 0 }: RequestOptions): number {
    const doubt = this.#doubt;
    if (doubt) doubt.isQuiet = isQuiet;
    if (doubt?.isPushed && !this.#isResting) {
      this.#isResting = true;
      this.#around.after(PUSH_INTERVAL_MS, () => {
        this.#isResting = false;
        this.notify();
      });
    }
    this.#pending++;
    if (isPoll) this.#polls++;
    this.#askedAt = order;
    this.#changed();
    return Math.max(joinsAfter, this.#demandedAt, doubt?.at ?? 0);
  }

  /** The result is in the tables. Without `lists` and `shapes`, the server has vouched for the one that was there. */
  answered(news: Answer | Pick<Answer, 'meta'>): void {
    const { order } = news.meta;
    if ('lists' in news) [this.#answer, this.#invalidatedAt] = [news, 0];
    else if (this.#answer) this.#answer.meta = news.meta;
    if (order > (this.#doubt?.at ?? 0)) this.#doubt = undefined;
    if (order > this.#answeredAt) this.#failure = undefined;
    this.#heard(order);
  }

  failed(order: number, failure: Failure): void {
    this.#failure = failure;
    this.#heard(order);
  }

  /** A request is over, whether or not an answer or a failure has been stored. */
  ended(order: number, { signal, isPoll }: RequestOptions, rejection?: { readonly error: unknown }): void {
    if (isPoll) this.#polls--;
    const isLast = !--this.#pending;
    if (signal?.aborted) {
      // A request that was given up has asked nothing: a reader that comes later must ask again.
      if (isLast) this.#askedAt = Math.max(this.#answeredAt, this.#settledAt);
    } else {
      this.#settledAt = Math.max(this.#settledAt, order);
      // A manager refused it, or it was cleared. Unless a later request is on its way, that is all that readers get.
      if (rejection && isLast && order > Math.max(this.#answeredAt, this.#demandedAt)) {
        this.#failure ??= { error: rejection.error, isSoft: rejection.error instanceof ResetError, expiresAt: 0 };
      }
    }
    this.#changed();
  }

  doubted({ tick, tables, isPushed = false, isVague }: Cause): void {
    // One that has nothing, and is not being fetched, will be fetched anyway.
    if (!this.#answer && !this.#pending && !this.#failure && !this.hasValue) return;
    const doubt = this.#doubt;
    this.#doubt = {
      at: tick,
      since: doubt && !isVague ? doubt.since : tick,
      tables: new Set([...(doubt?.tables ?? []), ...tables]),
      isPushed: isPushed && (this.#openDoubt?.isPushed ?? true),
      isQuiet: doubt?.isQuiet,
    };
    this.#changed();
  }

  expired(): void {
    if (this.#answer) this.#answer.meta.expiresAt = 0;
    this.#demandedAt = this.#tick();
    this.#failure &&= { ...this.#failure, expiresAt: 0 };
    this.notify();
  }

  /** The caller takes the result out of the tables. After a reset, the records that come next may answer a `lookup`. */
  invalidated(isReset = false): void {
    this.expired();
    this.#invalidatedAt = isReset ? 0 : this.#demandedAt;
    this.#answer = this.#doubt = this.#failure = undefined;
    this.view.invalidate();
  }

  /** All that decides, beside the tables, what a reader shows. Setting it leaves the order of requests alone. */
  get appearance(): { readonly failure?: Failure; readonly invalidatedAt: number; readonly pending: number } {
    return { failure: this.#failure, invalidatedAt: this.#invalidatedAt, pending: this.#pending };
  }

  set appearance({ failure, invalidatedAt, pending }) {
    if (invalidatedAt !== this.#invalidatedAt) this.view.invalidate();
    else if (failure === this.#failure && pending === this.#pending) return;
    [this.#failure, this.#invalidatedAt, this.#pending] = [failure, invalidatedAt, pending];
    this.#changed();
  }

  // What follows from the state.

  get answer(): Answer | undefined {
    return this.#answer;
  }

  get failure(): Failure | undefined {
    return this.#failure;
  }

  /** The failure, unless it is soft and there is data to show in its place. */
  get shownFailure(): Failure | undefined {
    return this.#failure?.isSoft && this.hasValue ? undefined : this.#failure;
  }

  get hasValue(): boolean {
    return this.view.refresh().hasValue;
  }

  get isPending(): boolean {
    return this.#pending > 0;
  }

  get isWatched(): boolean {
    return !!this.#interest;
  }

  get isDoubted(): boolean {
    return !!this.#doubt;
  }

  /** Whether the latest request follows a write, and nobody has asked for it. */
  get isQuiet(): boolean {
    return !!this.#doubt?.isQuiet;
  }

  /** 0 if it has been expired, a write has left it unsure, or there is nothing. */
  get expiresAt(): number {
    return this.#doubt ? 0 : this.#freshUntil;
  }

  get isExpired(): boolean {
    return this.expiresAt <= Date.now();
  }

  /** Whether a request would bring something that the cache lacks. */
  get isStale(): boolean {
    return !this.hasValue || this.isExpired;
  }

  /** The tick from which a refetch is not to undo the writes. One that was demanded, or tried again, is believed. */
  get trustsWritesSince(): number | undefined {
    const since = this.#doubt?.since;
    return since === undefined || since < this.#demandedAt || this.#failure ? undefined : since;
  }

  /** What the outcome of a request that began at this tick is still worth. */
  worthOf(order: number): { readonly isFresh: boolean; readonly isShown: boolean; readonly isLatest: boolean } {
    const isFresh = order >= this.#demandedAt;
    const isShown = order > Math.max(this.#invalidatedAt, this.#answer?.meta.order ?? 0);
    return { isFresh, isShown, isLatest: isFresh && order >= this.#answeredAt };
  }

  /** The result that a cached record gives, for an endpoint with a `lookup`. */
  lookUp(finder: Finder): StoredResult | undefined {
    const id = this.endpoint.lookup?.(...this.args) ?? undefined;
    if (id === undefined || this.#invalidatedAt) return undefined;
    const value = this.view.node?.locate?.([id], finder);
    return value === undefined ? undefined : { value };
  }

  get #freshUntil(): number {
    const own = this.#answer ? freshUntil(this.#answer.meta, Infinity) : 0;
    return Math.max(own, this.#around.lookups.expiresAt(this, this.#demandedAt));
  }

  /** The doubt, unless a request has begun since. */
  get #openDoubt(): Doubt | undefined {
    return this.#doubt && this.#askedAt <= this.#doubt.at ? this.#doubt : undefined;
  }

  /** An answer that began before a deletion may name the deleted record, so it is asked for again. */
  get #missedAt(): number {
    const { layers, deletedAt } = this.#around.records;
    return this.view.flaw === 'missing' && !this.#failure && !layers.size ? Math.max(this.#lostAt, deletedAt) : 0;
  }

  #noteLoss(visit: Visit): void {
    const { hasValue, flaw } = this.view.refresh();
    if (hasValue) {
      [visit.hadValue, this.#lostAt] = [true, 0];
    } else if (visit.hadValue && !this.#around.records.layers.size) {
      // What only a layer hides is not lost yet: the server would answer as before.
      if (flaw === 'missing') this.#lostAt ||= this.#tick();
      visit.hadValue = false;
    }
  }

  #wasDoubtedDuring({ beganAt }: Visit): boolean {
    return !!this.#doubt && this.#doubt.at > beganAt;
  }

  #heard(order: number): void {
    this.#answeredAt = Math.max(this.#answeredAt, order);
    this.#askedAt = Math.max(this.#askedAt, order);
    this.#changed();
  }

  #tick(): number {
    return this.#around.records.history.tick();
  }

  #changed(): void {
    this.view.neededAt = Date.now();
    this.notify();
  }
}
