import { createEnvironmentInjector, DestroyRef, EnvironmentInjector, runInInjectionContext } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { parse, stringify } from 'devalue';
import { Store } from 'ngx-refstore';
import { persist, type PersistOptions } from 'ngx-refstore/persist';

export function storedText(state: unknown, version = 1) {
  return `{"format":1,"version":${version},"revision":1,"state":${stringify(state)}}`;
}

export function stateIn(text: string | null | undefined) {
  return text ? parse(JSON.stringify(JSON.parse(text).state)) : undefined;
}

/** A persisted store in an injector of its own, under the key "k". */
export function open<T, S extends Store<T>>(create: () => S & Store<T>, options: Partial<PersistOptions<T>> = {}) {
  const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
  TestBed.inject(DestroyRef).onDestroy(() => injector.destroyed || injector.destroy());
  return runInInjectionContext(injector, () => {
    const store = create();
    return { store, ...persist<T>(store, { key: 'k', ...options }), destroy: () => injector.destroy() };
  });
}

export function openPlain<T>(state: T, options: Partial<PersistOptions<T>> = {}) {
  return open<T, Store<T>>(() => new Store(state), options);
}

/** A storage whose calls take effect, and answer, when the test lets them. */
export function slowStorage(entries: Record<string, string> = {}) {
  const items = new Map(Object.entries(entries));
  const waiting: { kind: string; land: () => void }[] = [];
  const later = <R>(kind: string, act: () => R) =>
    new Promise<R>((resolve) => waiting.push({ kind, land: () => resolve(act()) }));
  return {
    items,
    waiting,
    getItem: (key: string) => later('get', () => items.get(key)),
    setItem: (key: string, text: string) => later('set', () => items.set(key, text)),
    removeItem: (key: string) => later('remove', () => items.delete(key)),
    /** Answers calls, the newest first, until there are none or the next is of this kind. */
    async answer(until?: string) {
      for (;;) {
        await jest.advanceTimersByTimeAsync(0);
        if (!waiting.length || waiting.at(-1)!.kind === until) return;
        waiting.pop()!.land();
      }
    },
  };
}
