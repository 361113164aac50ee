/** In `list`, the list reads joined rows and hands them down. In `ids`, it hands down ids, and each row reads its own. */
export type Pattern = 'list' | 'ids';

/**
 * - `show`: a new application fetches the list and shows it.
 * - `edit`, `rename`: a task's title or a user's name is written locally.
 * - `save`: a user's name is sent to the server, and shown once it has answered.
 * - `refresh`: a task has changed on the server, and the list is fetched again.
 * - `tick`: a plain Signal beside the list changes, and no library takes part.
 */
export type Action = 'show' | 'edit' | 'rename' | 'save' | 'refresh' | 'tick';

export interface Profile {
  readonly name: string;
  /** A `tuned` peer has code that its docs do not ask for. */
  readonly side: 'ours' | 'peer' | 'tuned';
  readonly pattern: Pattern;
  /** For a variant that differs in these actions alone. It sits out everything else. */
  readonly only?: readonly Action[];
}

export interface Scene {
  readonly rows: number;
  readonly sorted?: boolean;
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
