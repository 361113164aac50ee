import type { Id } from 'ngx-refstore/internal';
import type { EntityAddOptions } from '../entity/entity-edits';

/** What one guess, with its answer, has written to one store. */
export class Layer {
  /** A confirmed layer stays until all earlier ones have ended, since what they write must go beneath it. */
  isConfirmed = false;
  /** The rows that it has edits on, or had. */
  readonly rows = new Set<LayeredRow>();
  /** The new ids of its rows, by the old ones, which its answer may still use. */
  newIds?: ReadonlyMap<string, Id>;
  /** What its last add has asked of the page. */
  paging?: EntityAddOptions;

  /**
   * @param rank - Its place in the order of the store's layers.
   * @param rollback - Takes back the whole guess.
   */
  constructor(
    readonly rank: number,
    readonly rollback: () => void,
  ) {}
}

export interface LayeredRow {
  /** The layer has been confirmed. */
  confirm?(): void;
  /** Takes the layer off: into the base if it is confirmed, which it must then be the first to be. */
  lift(layer: Layer): void;
}

/** Adds to a list that is sorted by rank, behind the others of the same layer. */
export function inRankOrder<T extends { readonly layer: Layer }>(sorted: readonly T[], added: readonly T[]): T[] {
  return [...sorted, ...added].sort((a, b) => a.layer.rank - b.layer.rank);
}
