import { Injector, type Type } from '@angular/core';
import type { Payload, Task } from '../payload';

/** What the scenarios ask of a store. */
export interface Board {
  load(payload: Payload): void;
  editTask(id: string, title: string): void;
  renameUser(id: string, name: string): void;
  /** The joined list. */
  rows(): readonly Task[];
  /** Makes a Signal of one joined row, as a detail page would. */
  selectRow(id: string): () => Task | undefined;
}

export interface Contestant {
  readonly name: string;
  create(): Board;
}

/** Makes a service in an injector of its own, so that nothing keeps it alive once it is dropped. */
export function instantiate<T>(Class: Type<T>): T {
  return Injector.create({ providers: [{ provide: Class, useFactory: () => new Class() }] }).get(Class);
}
