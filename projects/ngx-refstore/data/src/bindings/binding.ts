import { computed, DestroyRef, inject, type ResourceSnapshot, signal, type Signal, untracked } from '@angular/core';
import { ɵtrackSource as trackSource } from 'ngx-refstore';
import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { RefstoreError, sameMembers } from 'ngx-refstore/internal';
import { Cache } from '../client/cache';
import { Requests } from '../client/requests';
import type { Entry } from '../responses/entries/entry';
import type { Visit } from '../responses/entries/entry-events';
import { bindingEffect } from './binding-effect';
import { asError, valueOf } from './data-ref';

/**
 * Ties one call of an endpoint to Angular: it shows what the entry says, and fetches when that says so. Nothing is
 * remembered here, so the status is right from the first read, before any effect has run.
 */
export class Binding {
  readonly #records = inject(Cache).records;
  readonly #entries = inject(Cache).entries;
  readonly #requests = inject(Requests);
  readonly #destroyRef = inject(DestroyRef);
  readonly #endpoint: AnyEndpoint;
  readonly #args: Signal<readonly unknown[] | undefined>;
  readonly #visit: Signal<Visit | { readonly error: unknown } | undefined>;
  readonly #hasEnded = signal(false);
  #latest: { value: unknown; resetAt: number } | undefined;
  /** Kept, so that `error()` does not change with every unrelated deletion. */
  #missing: { readonly visit: Visit; readonly error: RefstoreError } | undefined;

  readonly snapshot = computed(() => this.#readSnapshot(), { equal: sameMembers });

  readonly latest = computed(() => {
    const { resets, resetAt } = this.#records;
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
      if (!visit) return;
      onCleanup(this.#entries.hold(visit.entry.view));
      onCleanup(visit.entry.watched());
    });
    bindingEffect(() => {
      this.latest();
      const visit = this.#current();
      const due = visit && follow(visit.entry, () => visit.entry.dueFor(visit));
      if (due) untracked(() => this.#fetch(visit, due));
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
    if (visit) this.#fetch(visit, 'fetch');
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
      const visit = untracked(() => this.#entries.of(this.#endpoint, args).visited());
      trackSource(visit.entry.view.dropped);
      return visit;
    } catch (error) {
      return { error };
    }
  }

  #fetch(visit: Visit, reason: 'fetch' | 'refetch'): void {
    // Not the arguments that the visit began with: a `key` may leave one out, such as a token.
    void this.#requests.refresh(this.#endpoint, untracked(this.#args) ?? [], visit.entry.requestFor(visit, reason));
  }

  #readSnapshot(): ResourceSnapshot<unknown> {
    const visit = this.#visit();
    if (!visit) return { status: 'idle', value: undefined };
    if (!('entry' in visit)) return { status: 'error', error: asError(visit) };

    const { entry } = visit;
    const shown = follow(entry, () => entry.statusFor(visit));
    if (shown.status !== 'error') return shown;
    if (shown.failure !== 'missing') {
      return { status: 'error', error: shown.failure ? asError(shown.failure) : notStored(entry.key) };
    }
    if (this.#missing?.visit !== visit) this.#missing = { visit, error: missingRecord(entry.key) };
    return { status: 'error', error: this.#missing.error };
  }
}

/** Asks an entry, and depends on what its answer does: not on the Signals that a schema's functions read. */
function follow<T>(entry: Entry, ask: () => T): T {
  const answer = untracked(ask);
  entry.forEachSource(trackSource);
  return answer;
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
