import { inject } from '@angular/core';
import { DELETED, type Id, type Writing } from 'ngx-refstore/internal';
import { Entries } from '../../responses/entries/entries';
import { RECORDS } from '../../responses/entries/records-token';

type KeptGuess = readonly (readonly [table: string, id: Id])[];

/**
 * The guesses of creates that were only acknowledged. Each is stored under its temporary id, so a list that is fetched
 * again loses it just as it gains the real row. The record goes when no list on show has to wait for that any more.
 */
export class KeptGuesses {
  readonly #records = inject(RECORDS);
  readonly #index = inject(Entries).index;
  readonly #guesses = new Set<KeptGuess>();

  add({ tables }: Writing, isTemporary: (id: Id) => boolean): undefined {
    this.#guesses.add(
      [...tables].flatMap(([name, { records }]) =>
        records.filter(({ id }) => isTemporary(id)).map(({ id }) => [name, id] as const),
      ),
    );
  }

  /** The read of this key has been answered. */
  release(key: string): void {
    const { tables, layers } = this.#records;
    for (const guess of this.#guesses) {
      const entries = this.#index.reaching(guess.map(([table]) => table));
      const isAwaited = entries.some(({ isDoubted, isWatched }) => isDoubted && isWatched);
      if (isAwaited || !entries.some((entry) => entry.key === key)) continue;
      this.#guesses.delete(guess);
      const draft = layers.draft();
      for (const [table, id] of guess) draft.set(tables.entity(table), String(id), DELETED);
      layers.commit(draft);
    }
  }

  /** Forgets those whose records have left the cache. */
  prune(): void {
    for (const guess of this.#guesses) {
      if (!guess.some(([table, id]) => this.#records.tables.entity(table).get(id))) this.#guesses.delete(guess);
    }
  }
}
