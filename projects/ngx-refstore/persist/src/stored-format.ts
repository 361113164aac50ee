import { describeValue, isPlainObject, RefstoreError } from 'ngx-refstore/internal';
import { isPending } from './eventually';
import type { PersistOptions } from './persist-options';
import { encodeState, reviveState } from './state-codec';

const FORMAT = 1;

export interface Saved {
  readonly state: unknown;
  /** One more than that of the value it was written over. Two tabs that save at once give the same number. */
  readonly revision: number;
  /** In a value that stands for a change: the state before it. */
  readonly base?: { readonly state: unknown };
  readonly isMigrated?: boolean;
}

/** Turns the state of one store into stored text, and back. */
export class StoredFormat {
  constructor(
    readonly storeName: string,
    readonly options: Pick<PersistOptions<unknown>, 'version' | 'migrate'> & { readonly keys?: readonly string[] },
  ) {}

  get #version(): number {
    return this.options.version ?? 1;
  }

  write({ state, revision, base }: Saved): string {
    const head = `"format":${FORMAT},"version":${this.#version},"revision":${revision}`;
    const tail = base ? `,"base":${encodeState(this.storeName, base.state)}` : '';
    return `{${head},"state":${encodeState(this.storeName, state)}${tail}}`;
  }

  read(key: string, text: string): Saved | RefstoreError {
    let problem = 'is not a stored state';
    try {
      const { format, version, revision, state, base } = JSON.parse(text.trim());
      if (format > FORMAT) return this.unreadable(key, `is in the newer format ${format}`);
      if (format !== FORMAT || !Number.isInteger(version)) return this.unreadable(key, problem);
      if (version > this.#version) return this.unreadable(key, `has version ${version}, newer than ${this.#version}`);

      const states = (base === undefined ? [state] : [state, base]).map(reviveState);
      const isMigrated = version < this.#version;
      if (isMigrated) problem = `could not be migrated from version ${version} to ${this.#version}`;
      const current = isMigrated ? states.map((old) => this.#migrate(old, version)) : states;
      if (this.options.keys && !current.every(isPlainObject)) return this.unreadable(key, 'is not an object');
      return {
        state: current[0],
        revision: Number.isInteger(revision) ? revision : 0,
        base: base === undefined ? undefined : { state: current[1] },
        isMigrated,
      };
    } catch (cause) {
      return this.unreadable(key, problem, cause);
    }
  }

  unreadable(key: string, problem: string, cause?: unknown): RefstoreError {
    return new RefstoreError(
      'UNREADABLE_STATE',
      `${this.storeName}: the value under "${key}" ${problem}${cause instanceof Error ? ` (${cause.message})` : ''}.`,
      (typeof ngDevMode === 'undefined' || ngDevMode) &&
        'It is left as it is, for a release that can read it. clear() gives it up.',
      { cause },
    );
  }

  #migrate(state: unknown, fromVersion: number): unknown {
    const { migrate } = this.options;
    if (!migrate) throw new TypeError('there is no "migrate"');
    const migrated: unknown = migrate(state, fromVersion);
    if (isPending(migrated) || (migrated === undefined && state !== undefined)) {
      throw new TypeError(`"migrate" returned ${describeValue(migrated)}`);
    }
    return migrated;
  }
}
