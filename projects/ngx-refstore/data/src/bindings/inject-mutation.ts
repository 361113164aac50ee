import { computed, DestroyRef, inject, linkedSignal, signal, type Signal, untracked } from '@angular/core';
import { ɵassertContext as assertContext, ɵtrackSource as trackSource } from 'ngx-refstore';
import type { AnyEndpoint, ArgsOf, DataOf } from 'ngx-refstore/endpoint';
import { openGuess } from 'ngx-refstore/internal';
import { Cache } from '../client/cache';
import { Controller } from '../client/controller';
import { Requests } from '../client/requests';
import { injectErrorReporter } from '../platform/error-reporter';
import { assertEndpoint } from '../responses/calls/assert-endpoint';
import type { Upload } from '../responses/calls/data-action';
import { ResetError } from '../responses/calls/reset-error';
import { asError } from './data-ref';

/** Sends an endpoint's request, and tells how it goes. */
export interface MutationRef<Args extends readonly unknown[], T> {
  /** Resolves with the response, or rejects. Ignoring it, as a template does, raises no unhandled rejection. */
  readonly mutate: (...args: Args) => Promise<T>;
  /** Whether any call is under way. */
  readonly pending: Signal<boolean>;
  /** What a call failed with since the last one began. */
  readonly error: Signal<Error | undefined>;
  /** The response to the latest call that succeeded. */
  readonly value: Signal<T | undefined>;
  /** How many bytes of the latest call's body have been sent, while it is under way and the HTTP backend tells. */
  readonly progress: Signal<{ readonly loaded: number; readonly total: number | undefined } | undefined>;
  /** Clears `value()` and `error()`. A call that is under way goes on, and sets them when it ends. */
  readonly reset: () => void;
}

interface Outcome<T> {
  readonly error?: Error;
  readonly answer?: { readonly call: number; readonly value: T };
}

/** A mutation outlives its component. If it then fails, that goes to `ErrorHandler`, since nobody shows it. */
export function injectMutation<E extends AnyEndpoint>(endpoint: E): MutationRef<ArgsOf<E>, DataOf<E>> {
  assertContext('injectMutation', injectMutation);
  assertEndpoint(endpoint);
  const [{ records }, controller, requests] = [inject(Cache), inject(Controller), inject(Requests)];
  const [destroyRef, report] = [inject(DestroyRef), injectErrorReporter()];
  const running = signal(0);
  const progress = signal<ReturnType<MutationRef<[], unknown>['progress']>>(undefined);
  // What one user's write gave must not outlast the reset that logs them out.
  const outcome = linkedSignal<number, Outcome<DataOf<E>>>({
    source: () => (trackSource(records.resets), records.resetAt),
    computation: () => ({}),
  });
  let [calls, isWatched] = [0, false];

  function mutate(...args: ArgsOf<E>): Promise<DataOf<E>> {
    openGuess()?.refuse('cache');
    const [call, { resetAt }] = [++calls, records];
    const end = (change: (current: Outcome<DataOf<E>>) => Outcome<DataOf<E>>): void => {
      running.update((count) => count - 1);
      if (call === calls) progress.set(undefined);
      if (resetAt === records.resetAt) outcome.update(change);
    };
    running.update((count) => count + 1);
    progress.set(undefined);
    outcome.update(({ answer }) => ({ answer }));
    const upload: Upload = { isWatched, report: (sent) => call === calls && progress.set(sent) };
    const result = requests.withUpload(upload, () => controller.fetch(endpoint, ...args));
    result.then(
      (value) =>
        end((current) => (call > (current.answer?.call ?? 0) ? { ...current, answer: { call, value } } : current)),
      (error: unknown) => {
        end((current) => ({ ...current, error: asError({ error }) }));
        if (destroyRef.destroyed && !(error instanceof ResetError)) report(error);
      },
    );
    return result;
  }

  return {
    mutate: (...args) => untracked(() => mutate(...args)),
    pending: computed(() => running() > 0),
    error: computed(() => outcome().error),
    value: computed(() => outcome().answer?.value),
    progress: computed(() => ((isWatched = true), progress())),
    reset: () => untracked(() => outcome.set({})),
  };
}
