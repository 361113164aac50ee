import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { type Finder, Source, type Writing } from 'ngx-refstore/internal';
import { nodeOfEndpoint } from '../calls/node-of-endpoint';
import type { Doubt } from '../doubts/doubt';
import type { Page } from '../../features/pages/page-end';
import type { PageEnd } from '../../features/pages/page-trail';
import { View } from '../../records/reading/view';
import type { WriteMeta } from '../../records/tables/field-ages';
import type { StoredResult, Tables } from '../../records/tables/tables';
import type { AnswerShape } from '../../records/writing/answer-shape';
import { freshUntil, type Lookups } from './lookups';

export interface Failure {
  readonly error: unknown;
  readonly isSoft: boolean;
  readonly expiresAt: number;
}

/**
 * What the cache knows of one key, apart from its result: how fresh it is, and what has been asked. Its readers are
 * notified through `update`.
 *
 * Nothing here loops: bindings fetch only while `askedAt` is before a demand, every request moves `askedAt` past all
 * demands so far, and no answer or failure makes a new demand of its own request.
 */
export class Entry extends Source {
  readonly view: View;

  /** Of the stored result. */
  meta: WriteMeta | undefined;
  /** The `listId`s of the Collections' lists in that result. */
  lists: ReadonlySet<string> | undefined;
  /** By key, the calls of `getPage` that have been appended to that result. */
  pages: Map<string, Page> | undefined;
  /** How that result ends, for a list that can grow. */
  end: PageEnd | undefined;
  /** Of the answers that it came in. */
  shapes: readonly AnswerShape[] = [];
  doubt: Doubt | undefined;
  /** For a second after a refetch that pushed messages caused. */
  isResting = false;
  failure: Failure | undefined;
  /** Requests under way, and how many of them are polls. */
  pending = 0;
  polls = 0;

  // These are ticks of the cache's counter.
  /** When the latest request began that is under way or has ended; and the same, without those under way. */
  askedAt = 0;
  answeredAt = 0;
  /** When the latest caller asked who stayed to the end. One who joined a request asked later than that began. */
  settledAt = 0;
  /** An answer to a request that began before this is not fresh. */
  demandedAt = 0;
  /** An answer to a request that began before this is not shown. */
  invalidatedAt = 0;
  /** When the value on show lost a record. Its bindings share this, and so they share one request. */
  lostAt = 0;

  /** Aborts when the last binding that fetches has left. */
  interest: { count: number; readonly controller: AbortController } | undefined;

  readonly #lookups: Lookups;

  constructor(
    tables: Tables,
    lookups: Lookups,
    readonly key: string,
    /** The one that was last used with the key. */
    public endpoint: AnyEndpoint,
    readonly args: readonly unknown[],
  ) {
    super();
    this.#lookups = lookups;
    this.view = new View(tables, nodeOfEndpoint(endpoint), args, (finder, reader) => {
      return tables.results.get(key, reader) ?? this.lookUp(finder);
    });
  }

  /** 0 if it has been expired, a write has left it unsure, or there is nothing. */
  get expiresAt(): number {
    return this.doubt ? 0 : this.#freshUntil;
  }

  get isExpired(): boolean {
    return this.expiresAt <= Date.now();
  }

  /** Whether it would be stale even if no write had left it unsure. */
  get isSpent(): boolean {
    return !this.view.refresh().hasValue || this.#freshUntil <= Date.now();
  }

  /** Whether a request would bring something that the cache lacks. */
  get isStale(): boolean {
    return !this.view.refresh().hasValue || this.isExpired;
  }

  /** The failure, unless it is soft and there is data to show in its place. */
  get shownFailure(): Failure | undefined {
    return this.failure?.isSoft && this.view.refresh().hasValue ? undefined : this.failure;
  }

  update(
    change: Partial<
      Pick<Entry, 'meta' | 'lists' | 'end' | 'doubt' | 'failure' | 'pending' | 'askedAt' | 'answeredAt' | 'demandedAt'>
    >,
  ): void {
    Object.assign(this, change);
    this.view.neededAt = Date.now();
    this.notify();
  }

  expire(tick: number): void {
    if (this.meta) this.meta.expiresAt = 0;
    this.demandedAt = tick;
    this.failure &&= { ...this.failure, expiresAt: 0 };
    this.notify();
  }

  /** The caller takes the result out of the tables. */
  invalidate(tick: number): void {
    this.expire(tick);
    this.invalidatedAt = tick;
    this.meta = this.lists = this.pages = this.end = this.doubt = this.failure = undefined;
    this.view.invalidate();
  }

  /** The result that a cached record gives, for an endpoint with a `lookup`. */
  lookUp(finder: Finder): StoredResult | undefined {
    const id = this.endpoint.lookup?.(...this.args) ?? undefined;
    if (id === undefined || this.invalidatedAt) return undefined;
    const value = this.view.node?.locate?.([id], finder);
    return value === undefined ? undefined : { value };
  }

  /** Notes which fields its endpoint gives a record. */
  learnFields(writing: Writing): void {
    this.#lookups.learn(this, writing);
  }

  get #freshUntil(): number {
    return Math.max(this.meta ? freshUntil(this.meta, Infinity) : 0, this.#lookups.expiresAt(this));
  }
}
