import { Injectable, signal } from '@angular/core';

const FRENCH = new Map<string, unknown>([
  ['cat', 'chat'],
  ['dog', 'chien'],
  ['bug', 404],
]);

/** Stands in for a slow library that knows nothing of the cache. */
@Injectable({ providedIn: 'root' })
export class DictionarySdk {
  readonly calls = signal(0);
  readonly aborted = signal(0);

  translate(word: string, abort: AbortSignal): Promise<unknown> {
    this.calls.update((count) => count + 1);
    return new Promise((resolve, reject) => {
      const french = FRENCH.get(word.toLowerCase()) ?? null;
      const timer = setTimeout(() => resolve({ french }), 800);
      abort.addEventListener('abort', () => {
        clearTimeout(timer);
        this.aborted.update((count) => count + 1);
        reject(abort.reason);
      });
    });
  }
}
