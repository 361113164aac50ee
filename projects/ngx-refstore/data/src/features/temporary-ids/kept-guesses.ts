import { DELETED, type Id } from 'ngx-refstore/internal';
import type { Entry } from '../../responses/entries/entry';
import type { Layers } from '../../records/layers/layers';
import type { Tables } from '../../records/tables/tables';

interface KeptGuess {
  readonly records: readonly (readonly [table: string, id: Id])[];
  readonly entries: ReadonlySet<Entry>;
}

/**
 * The guesses of creates that were only acknowledged. Each is stored under its temporary id, so a list that is fetched
 * again loses it just as it gains the real row. The record goes when no list on show has to wait for that any more.
 */
export class KeptGuesses {
  readonly #guesses = new Set<KeptGuess>();

  constructor(
    readonly tables: Tables,
    readonly layers: Layers,
  ) {}

  add(guess: KeptGuess): void {
    this.#guesses.add(guess);
  }

  /** An entry has been answered. */
  release(answered: Entry): void {
    for (const guess of this.#guesses) {
      if (!guess.entries.has(answered) || [...guess.entries].some(({ doubt, interest }) => doubt && interest)) continue;
      this.#guesses.delete(guess);
      const draft = this.layers.draft();
      for (const [table, id] of guess.records) draft.set(this.tables.entity(table), String(id), DELETED);
      this.layers.commit(draft);
    }
  }

  /** Forgets those whose records have left the cache. */
  prune(): void {
    for (const guess of this.#guesses) {
      if (!guess.records.some(([table, id]) => this.tables.entity(table).get(id))) this.#guesses.delete(guess);
    }
  }
}
