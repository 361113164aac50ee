import { createEnvironmentInjector, EnvironmentInjector, runInInjectionContext } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Controller } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { Entity, schema } from 'ngx-refstore/schema';

export { collect, microtasks, reportedErrors, reruns, thrownBy } from '../../src/store/store.fixture';

export class User extends Entity {
  id: number | string = 0;
  name = '';
  static override key = 'User';
  static override indexes = ['name'] as const;
}

export class Task extends Entity {
  id: number | string = 0;
  title = '';
  status = 'todo';
  assignee: User | null = null;
  static override key = 'Task';
  static override schema = { assignee: User };
}

export const ann = { id: 1, name: 'Ann' };
export const bob = { id: 2, name: 'Bob' };
export const task = (id: number | string, fields: object = {}) => ({
  id,
  title: `T${id}`,
  status: 'todo',
  assignee: ann,
  ...fields,
});
export const ids = (records: readonly { id: unknown }[] | undefined) => records?.map(({ id }) => id);

/** Runs effects and Promises until nothing more happens without the test. */
export async function settle() {
  for (let round = 0; round < 3; round++) {
    TestBed.tick();
    for (let turn = 0; turn < 20; turn++) await Promise.resolve();
  }
  TestBed.tick();
}

export interface Call {
  readonly name: string;
  readonly args: unknown[];
  readonly signal: AbortSignal;
  answer(response: unknown): Promise<void>;
  fail(error: unknown): Promise<void>;
}

/** Endpoints whose requests the test answers by hand, in any order. */
export function fakeApi() {
  const calls: Call[] = [];
  const send = <Args extends unknown[], R = unknown>(name: string) =>
    function (this: { signal: AbortSignal }, ...args: Args) {
      return new Promise<R>((resolve, reject) => {
        const answer = (response: unknown) => (resolve(response as R), settle());
        calls.push({ name, args, signal: this.signal, answer, fail: (error) => (reject(error), settle()) });
      });
    };
  const tasks = new schema.Collection([Task]);
  type Patch = [id: number | string, fields: object];
  return {
    calls,
    send,
    tasks,
    last: () => calls[calls.length - 1],
    names: () => calls.map(({ name }) => name),
    list: new Endpoint(send<[filters?: object]>('list'), { name: 'list', schema: tasks }),
    get: new Endpoint(send<[id: number | string]>('get'), { name: 'get', schema: Task, lookup: (id) => id }),
    user: new Endpoint(send<[id: number]>('user'), { name: 'user', schema: User }),
    create: new Endpoint(send<[fields: object]>('create'), { name: 'create', schema: tasks.push, sideEffect: true }),
    patch: new Endpoint(send<Patch>('patch'), { name: 'patch', schema: tasks.move, sideEffect: true }),
    remove: new Endpoint(send<[id: number]>('remove'), {
      name: 'remove',
      schema: new schema.Invalidate(Task),
      sideEffect: true,
    }),
  };
}

export const controller = () => TestBed.inject(Controller);

/** Starts a request whose outcome the test may ignore. */
export const start: Controller['fetch'] = (endpoint, ...args) => {
  const result = controller().fetch(endpoint, ...args);
  result.catch(() => undefined);
  return result;
};

/** Makes bindings in an injector of their own, as a component would, and runs their effects. */
export function mount<T>(create: () => T) {
  const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
  const ref = runInInjectionContext(injector, create);
  TestBed.tick();
  return { ref, destroy: () => injector.destroy() };
}
