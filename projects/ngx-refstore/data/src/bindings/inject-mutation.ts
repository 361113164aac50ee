import { computed, DestroyRef, inject, type Signal, signal, untracked } from '@angular/core';
import { ɵassertContext as assertContext } from 'ngx-refstore';
import type { AnyEndpoint, ArgsOf, DataOf } from 'ngx-refstore/endpoint';
import { assertEndpoint } from '../cache/assert-endpoint';
import { Controller } from '../controller/controller';
import { ResetError } from '../controller/reset-error';
import { injectErrorReporter } from '../platform/error-reporter';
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
}

interface MutationState<T> {
  readonly running: number;
  readonly error?: Error;
  readonly answer?: { readonly call: number; readonly value: T };
}

/** A mutation outlives its component. If it then fails, that goes to `ErrorHandler`, since nobody shows it. */
export function injectMutation<E extends AnyEndpoint>(endpoint: E): MutationRef<ArgsOf<E>, DataOf<E>> {
  assertContext('injectMutation', injectMutation);
  assertEndpoint(endpoint);
  const [controller, destroyRef, report] = [inject(Controller), inject(DestroyRef), injectErrorReporter()];
  const state = signal<MutationState<DataOf<E>>>({ running: 0 });
  const change = (step: number, changes: Partial<MutationState<DataOf<E>>>): void =>
    untracked(() => state.update((current) => ({ ...current, ...changes, running: current.running + step })));
  let calls = 0;

  function mutate(...args: ArgsOf<E>): Promise<DataOf<E>> {
    const call = ++calls;
    change(1, { error: undefined });
    const result = controller.fetch(endpoint, ...args);
    result.then(
      (value) => change(-1, call > (state().answer?.call ?? 0) ? { answer: { call, value } } : {}),
      (error: unknown) => {
        change(-1, { error: asError({ error }) });
        if (destroyRef.destroyed && !(error instanceof ResetError)) report(error);
      },
    );
    return result;
  }

  return {
    mutate,
    pending: computed(() => state().running > 0),
    error: computed(() => state().error),
    value: computed(() => state().answer?.value),
  };
}
