/**
 * In `list`, the list reads joined rows and hands them down. In `ids`, it hands down ids, and each row reads its own.
 * In `columns`, four sorted columns each show a count and their first cards.
 */
export type Pattern = 'list' | 'ids' | 'columns';

/**
 * - `show`: a new application fetches the list and shows it.
 * - `edit`, `rename`: a task's title or a user's name is written locally.
 * - `save`: a user's name is sent to the server, and shown once it has answered.
 * - `refresh`: a task has changed on the server, and the list is fetched again.
 * - `tick`: a plain Signal beside the list changes, and no library takes part.
 * - `move`, `retitle`: in `columns` alone, a card that is on show goes to another column, or gets another title.
 */
export type Action = 'show' | 'edit' | 'rename' | 'save' | 'refresh' | 'tick' | 'move' | 'retitle';

export interface Profile {
  readonly name: string;
  /** A `tuned` peer has code that its docs do not ask for. A `live` one keeps its own queries up to date. */
  readonly side: 'ours' | 'peer' | 'tuned' | 'live';
  readonly pattern: Pattern;
  /** For a variant that differs in these actions alone. It sits out everything else. */
  readonly only?: readonly Action[];
}

export interface Scene {
  readonly rows: number;
  readonly sorted?: boolean;
  /** For the contestants of the pattern `columns`, and no others. */
  readonly columns?: boolean;
}

export interface Lap {
  readonly milliseconds: number;
  readonly requests: number;
}

/** What a page offers the runner, as `window.bench`. A method rejects if the page comes to show the wrong content. */
export interface Bench {
  readonly profile: Profile;
  /** Shows this scene, in a new application unless it is on show already. */
  setUp(scene: Scene): Promise<void>;
  laps(action: Action, count: number): Promise<Lap[]>;
  countNewRows(action: Action): Promise<number>;
  /** Unmounts the list and mounts it again, in the same application. */
  cycle(count: number): Promise<void>;
  firstContentfulPaint(): Promise<number>;
}

declare global {
  interface Window {
    bench: Bench;
  }
}

export const SAVE_DELAY_MS = 50;
