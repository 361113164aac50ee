import { computed, DestroyRef, inject, type ResourceSnapshot, type Signal, signal, untracked } from '@angular/core';
import { ɵtrackSource as trackSource } from 'ngx-refstore';
import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { RefstoreError, sameMembers } from 'ngx-refstore/internal';
import { Cache } from '../client/cache';
import { Requests } from '../client/requests';
import type { Entry } from '../responses/entries/entry';
import { bindingEffect } from './binding-effect';
import { asError, valueOf } from './data-ref';

/** A binding's stay with one entry. */
interface Visit {
  readonly entry: Entry;
  /** What was demanded before this tick concerns it only if that has left the entry stale. */
  readonly beganAt: number;
  /** The tick since which it wants a request to have begun: its start if the entry was stale then, else 0. */
  readonly wantedAt: number;
  hadValue: boolean;
  /** Kept, so that `error()` does not change with every unrelated deletion. */
  missing?: RefstoreError;
}

/**
 * Shows one call of an endpoint, and fetches when that is due. Whether it is due is computed from the cache, not
 * remembered, so the status is right from the first read, before any effect has run.
 */
export class Binding {
  readonly #cache = inject(Cache);
  readonly #requests = inject(Requests);
  readonly #destroyRef = inject(DestroyRef);
  readonly #endpoint: AnyEndpoint;
  readonly #args: Signal<readonly unknown[] | undefined>;
  readonly #visit: Signal<Visit | { readonly error: unknown } | undefined>;
  readonly #hasEnded = signal(false);
  #latest: { value: unknown; resetAt: number } | undefined;

  readonly snapshot = computed(() => this.#readSnapshot(), { equal: sameMembers });

  readonly latest = computed(() => {
    const { resets, resetAt } = this.#cache;
    // What one user saw must not outlast the reset that logs them out.
    trackSource(resets);
    const value = valueOf(this.snapshot());
    if (value !== undefined) this.#latest = { value, resetAt };
    return this.#latest?.resetAt === resetAt ? this.#latest.value : undefined;
  });

  constructor(endpoint: AnyEndpoint, args: Signal<readonly unknown[] | undefined>) {
    this.#endpoint = endpoint;
    this.#args = args;
    this.#visit = computed(() => this.#begin(), {
      equal: (a, b) => !!a && !!b && 'entry' in a && 'entry' in b && a.entry === b.entry,
    });

    this.#destroyRef.onDestroy(() => untracked(() => this.#hasEnded.set(true)));
    bindingEffect((onCleanup) => {
      const visit = this.#current();
      if (visit) onCleanup(this.#stay(visit.entry));
    });
    bindingEffect(() => {
      this.latest();
      const visit = this.#current();
      const due = visit && this.#due(visit);
      if (due) untracked(() => this.#fetch(visit, due === 'refetch' && this.#isQuiet(visit)));
    });
  }

  get isDestroyed(): boolean {
    return this.#destroyRef.destroyed;
  }

  /** Tracked. */
  entry(): Entry | undefined {
    return this.#current()?.entry;
  }

  /** The arguments, unless they are not there yet, or are at fault. Tracked. */
  validArgs(): readonly unknown[] | undefined {
    return this.#current() && this.#args();
  }

  reload(): boolean {
    const visit = this.#destroyRef.destroyed ? undefined : untracked(() => this.#current());
    if (visit) this.#fetch(visit);
    return !!visit;
  }

  #current(): Visit | undefined {
    const visit = this.#visit();
    return visit && 'entry' in visit ? visit : undefined;
  }

  #begin(): Visit | { error: unknown } | undefined {
    try {
      const args = !this.#hasEnded() && this.#args();
      if (!args) return undefined;
      const entry = untracked(() => this.#cache.entry(this.#endpoint, args));
      trackSource(entry.view.dropped);
      const isWanted = entry.failure ? entry.failure.expiresAt <= Date.now() : untracked(() => entry.isSpent);
      const beganAt = this.#cache.history.tick();
      return { entry, beganAt, wantedAt: isWanted ? beganAt : 0, hadValue: false };
    } catch (error) {
      return { error };
    }
  }

  #stay(entry: Entry): () => void {
    const release = this.#cache.hold(entry.view);
    const interest = (entry.interest ??= { count: 0, controller: new AbortController() });
    interest.count++;
    return () => {
      release();
      if (--interest.count) return;
      entry.interest = undefined;
      interest.controller.abort();
    };
  }

  #fetch(visit: Visit, isQuiet = false): void {
    const { interest, doubt } = visit.entry;
    const isBackground = isQuiet && doubt?.isPushed;
    const options = { signal: interest?.controller.signal, joinsAfter: this.#lostAt(visit), isQuiet, isBackground };
    // Not those that the visit began with: a `key` may leave one out, such as a token.
    void this.#requests.refresh(this.#endpoint, untracked(this.#args) ?? [], options);
  }

  /** Whether a write has left the entry unsure while this showed it. */
  #isQuiet({ entry, beganAt }: Visit): boolean {
    return !!entry.doubt && entry.doubt.at > beganAt;
  }

  /** Tracked. */
  #due(visit: Visit): 'fetch' | 'refetch' | undefined {
    const { entry } = visit;
    trackSource(entry);
    const { hasValue, flaw } = untracked(() => entry.view.refresh());
    trackSource(entry.view);
    if (!hasValue) trackSource(this.#cache.settled);
    // What only a layer hides is not lost yet: the server would answer as before.
    if (!hasValue && visit.hadValue && !this.#cache.layers.size) {
      if (flaw === 'missing') entry.lostAt ||= this.#cache.history.tick();
      visit.hadValue = false;
    }
    visit.hadValue ||= hasValue;
    if (hasValue) entry.lostAt = 0;
    const demandedAt = entry.demandedAt > visit.beganAt ? entry.demandedAt : 0;
    if (entry.askedAt < Math.max(visit.wantedAt, demandedAt, this.#lostAt(visit))) return 'fetch';
    return this.#cache.doubts.isDue(entry, trackSource) ? 'refetch' : undefined;
  }

  /** An answer that began before a deletion may name the deleted record, so it is asked for again. */
  #lostAt({ entry }: Visit): number {
    const isLost = entry.view.flaw === 'missing' && !entry.failure && !this.#cache.layers.size;
    return isLost ? Math.max(entry.lostAt, this.#cache.deletedAt) : 0;
  }

  #readSnapshot(): ResourceSnapshot<unknown> {
    const visit = this.#visit();
    if (!visit) return { status: 'idle', value: undefined };
    if (!('entry' in visit)) return { status: 'error', error: asError(visit) };

    const { entry } = visit;
    const isDue = !!this.#due(visit);
    const { hasValue, value, flaw } = entry.view;
    const failure = entry.shownFailure ?? (typeof flaw === 'object' ? flaw : undefined);
    if (isDue || entry.pending) {
      const isShown =
        hasValue && !failure && !(this.#endpoint.invalidIfStale && entry.isExpired && !this.#isQuiet(visit));
      if (!isShown) return { status: 'loading', value: undefined };
      // A resource that chains on this one drops its value while this is `reloading`, so a poll alone does not count.
      return { status: isDue || entry.pending > entry.polls ? 'reloading' : 'resolved', value };
    }
    if (failure) return { status: 'error', error: asError(failure) };
    if (hasValue) return { status: 'resolved', value };
    if (this.#cache.layers.size) return { status: 'loading', value: undefined };
    return { status: 'error', error: flaw ? (visit.missing ??= missingRecord(entry.key)) : notStored(entry.key) };
  }
}

function missingRecord(key: string): RefstoreError {
  return new RefstoreError(
    'MISSING_RECORD',
    `The response for ${key} needs a record that is deleted or not complete.`,
    (typeof ngDevMode === 'undefined' || ngDevMode) && 'Where a record can be deleted, let its field default to null.',
  );
}

function notStored(key: string): RefstoreError {
  return new RefstoreError(
    'INVALID_RESPONSE',
    `The request for ${key} has ended, but no response was stored.`,
    (typeof ngDevMode === 'undefined' || ngDevMode) && 'A manager must hand setResponse on, or throw.',
  );
}
