// A fifth of the usual quota, so that a copy leaves room for the stores that live in `localStorage`.
const MAX_LENGTH = 1_000_000;

/** Values that may not have reached a slower storage, kept in `localStorage`. Where that fails, there are none. */
export class SpareCopies {
  constructor(readonly prefix: string) {}

  get(key: string): string | null {
    try {
      return localStorage.getItem(this.prefix + key);
    } catch {
      return null;
    }
  }

  set(key: string, text: string | null): void {
    try {
      // First, so that an older copy never stands in for a value that does not fit.
      localStorage.removeItem(this.prefix + key);
      if (text !== null && text.length <= MAX_LENGTH) localStorage.setItem(this.prefix + key, text);
    } catch {
      // The write to the slower storage is still tried, and reports its own failure.
    }
  }

  clear(): void {
    try {
      for (const key of Object.keys(localStorage)) if (key.startsWith(this.prefix)) localStorage.removeItem(key);
    } catch {
      // Then there are none.
    }
  }
}
