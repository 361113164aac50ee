import { Injector, type Type } from '@angular/core';
import type { People } from '../payload';

/** A task with its users: in `refs` for a store, and in its own fields for a cache. */
export interface Row {
  readonly title: string;
  readonly refs?: People;
}

/** What the scenarios ask of a store or a cache. */
export interface Board<Payload> {
  load(payload: Payload): void;
  editTask(id: string, title: string): void;
  renameUser(id: string, name: string): void;
  /** The joined list. */
  rows(): readonly Row[];
  /** Makes a Signal of one joined row, as a detail page would. */
  selectRow(id: string): () => Row | undefined;
}

export interface Contestant<Payload> {
  readonly name: string;
  create(): Board<Payload>;
}

/** Makes a service in an injector of its own, so that nothing keeps it alive once it is dropped. */
export function instantiate<T>(Class: Type<T>): T {
  return Injector.create({ providers: [{ provide: Class, useFactory: () => new Class() }] }).get(Class);
}
