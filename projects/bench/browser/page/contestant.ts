import type { EnvironmentProviders, Provider, Signal } from '@angular/core';
import type { People, User } from '../../src/payload';
import type { Profile } from '../protocol';

export interface Titled {
  readonly _id: string;
  readonly title: string;
}

/** A task with its users: in `refs` for a store, and in its own fields for a cache. */
export type Row = Titled & { readonly done: boolean } & ({ readonly refs: People } | People);

export interface Actions {
  editTask(id: string, title: string): void;
  renameUser(user: User): void;
  /** Sends the user to the server, and shows the change once it has answered. */
  saveUser(user: User): void;
  /** Fetches the list again, and keeps the old one on show meanwhile. */
  refresh(): void;
}

export interface ListBoard extends Actions {
  readonly rows: Signal<readonly Row[] | undefined>;
}

export interface IdsBoard extends Actions {
  /** Read only to sort, or to find the ids. */
  readonly tasks: Signal<readonly Titled[] | undefined>;
  /** For a library that keeps the ids as a list of their own. */
  readonly ids?: Signal<readonly string[]>;
  /** Called in the injection context of a row. */
  injectRow(id: Signal<string>): Signal<Row | undefined>;
}

interface Entry<Board> extends Profile {
  /** The root providers of one application. */
  providers?(): (Provider | EnvironmentProviders)[];
  /** Called in the injection context of the list, as it mounts. It sees to it that the tasks are fetched. */
  injectBoard(): Board;
}

/** Each file in `contestants` exports one, as `contestant`, and gets a page of its own. */
export type Contestant = (Entry<ListBoard> & { pattern: 'list' }) | (Entry<IdsBoard> & { pattern: 'ids' });
