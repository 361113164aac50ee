import { createEnvironmentInjector, effect, EnvironmentInjector, ErrorHandler, type Provider } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import type { Observable } from 'rxjs';

export { thrownBy } from '../../internal/src/thrown-by.fixture';

/** Subscribes, and notes all that the Observable does. */
export function collect<T>(source: Observable<T>) {
  const seen = { values: [] as T[], completed: false, error: undefined as unknown };
  source.subscribe({
    next: (value) => seen.values.push(value),
    error: (error) => (seen.error = error),
    complete: () => (seen.completed = true),
  });
  return seen;
}

/** Runs an effect, and returns a function that flushes effects and says how often it has run since the first time. */
export function reruns(body: () => unknown) {
  let runs = -1;
  TestBed.runInInjectionContext(() =>
    effect(() => {
      runs++;
      body();
    }),
  );
  TestBed.tick();
  return () => {
    TestBed.tick();
    return runs;
  };
}

/** Makes something in an injector of its own, as a route would. */
export function scoped<T>(create: () => T, providers: Provider[] = []) {
  const injector = createEnvironmentInjector(
    [providers, { provide: 'scoped', useFactory: create }],
    TestBed.inject(EnvironmentInjector),
  );
  return { value: injector.get('scoped') as T, destroy: () => injector.destroy() };
}

/** What reaches the ErrorHandler. Call it before the first injection. */
export function reportedErrors() {
  const errors: unknown[] = [];
  TestBed.overrideProvider(ErrorHandler, { useValue: { handleError: (error: unknown) => errors.push(error) } });
  return errors;
}

export async function microtasks() {
  for (let turn = 0; turn < 10; turn++) await Promise.resolve();
}

export function deferred<T = void>() {
  let resolve!: (value: T) => void;
  let reject!: (error: unknown) => void;
  const promise = new Promise<T>((...settle) => ([resolve, reject] = settle));
  return { promise, resolve, reject };
}
