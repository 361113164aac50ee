import {
  createEnvironmentInjector,
  DOCUMENT,
  type EnvironmentInjector,
  NgZone,
  PLATFORM_ID,
  type Provider,
  ɵChangeDetectionScheduler,
  ɵINJECTOR_SCOPE,
  ɵNoopNgZone,
  Injector,
} from '@angular/core';
import { Controller } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { schema } from 'ngx-refstore/schema';
import type { Board, Contestant } from '../board/contestant';
import type { NestedTask } from '../nested-payload';
import { Task, User } from './entities';

const unsent = async (..._args: unknown[]): Promise<unknown> => undefined;
export const getTasks = new Endpoint(unsent, { name: 'getTasks', schema: new schema.Collection([Task]) });
export const getTask = new Endpoint(unsent, { name: 'getTask', schema: Task, lookup: String });
export const putTask = new Endpoint(unsent, { name: 'putTask', schema: Task, sideEffect: true });
export const putUser = new Endpoint(unsent, { name: 'putUser', schema: User, sideEffect: true });

/** A root injector without a page. On the platform "server" the cache sets no timer, which would keep it alive. */
export function rootInjector(
  platform: 'browser' | 'server',
  providers: Parameters<typeof createEnvironmentInjector>[0] = [],
): EnvironmentInjector {
  const root: Provider[] = [
    { provide: ɵINJECTOR_SCOPE, useValue: 'root' },
    { provide: PLATFORM_ID, useValue: platform },
    { provide: DOCUMENT, useValue: { getElementById: () => null } },
    { provide: NgZone, useClass: ɵNoopNgZone },
    { provide: ɵChangeDetectionScheduler, useValue: { notify: () => undefined } },
  ];
  return createEnvironmentInjector([root, ...providers], Injector.NULL as EnvironmentInjector);
}

export const refstore: Contestant<NestedTask[]> = {
  name: 'ngx-refstore',
  create(): Board<NestedTask[]> {
    const controller = rootInjector('server').get(Controller);
    return {
      load: (tasks) => void controller.setResponse(getTasks, tasks),
      editTask: (_id, title) => void controller.setResponse(putTask, _id, { _id, title }),
      renameUser: (_id, name) => void controller.setResponse(putUser, _id, { _id, name }),
      rows: () => controller.getResponse(getTasks).data ?? [],
      selectRow: (id) => () => controller.getResponse(getTask, id).data,
    };
  },
};
