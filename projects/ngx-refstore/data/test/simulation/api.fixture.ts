import { Endpoint, type Snapshot } from 'ngx-refstore/endpoint';
import { schema } from 'ngx-refstore/schema';
import { Task, User } from '../data.fixture';
import type { TaskFields } from './server.fixture';

export const tasks = new schema.Collection([Task], { key: 'tasks' });
export const deletion = new schema.Invalidate(Task);

export type Send = (signal: AbortSignal, key?: string) => Promise<unknown>;

/** The endpoints. Each mutation comes plain, and with an optimistic response. */
export function createApi(send: Send) {
  const read = <Arg>(name: string, label: (arg: Arg) => unknown) =>
    function (this: { signal: AbortSignal }, arg: Arg) {
      return send(this.signal, `${name}:${label(arg)}`);
    };
  const write = <Args extends unknown[]>() =>
    function (this: { signal: AbortSignal }, ..._args: Args) {
      return send(this.signal);
    };
  const same = (id: number) => id;
  const create = new Endpoint(write<[TaskFields]>(), { name: 'create', schema: tasks.push, sideEffect: true });
  const patch = new Endpoint(write<[number, TaskFields]>(), { name: 'patch', schema: tasks.move, sideEffect: true });
  const remove = new Endpoint(write<[number]>(), { name: 'remove', schema: deletion, sideEffect: true });
  const stress = new Endpoint(write<[number]>(), { name: 'stress', schema: Task, sideEffect: true });
  const stressed = (snap: Snapshot, id: number) => {
    const title = snap.get(Task, id)?.title;
    if (!title) throw snap.abort;
    return { id, title: `${title}!` };
  };
  const list = read<{ status?: string }>('list', ({ status }) => status ?? '');
  return {
    reads: {
      list: new Endpoint(list, { name: 'list', schema: tasks }),
      Task: new Endpoint(read('Task', same), { name: 'task', schema: Task, lookup: same }),
      User: new Endpoint(read('User', same), { name: 'user', schema: User, lookup: same }),
    },
    plain: { create, patch, remove, stress },
    optimistic: {
      create: create.extend({ getOptimisticResponse: (_, fields) => fields }),
      patch: patch.extend({ getOptimisticResponse: (_, id, fields) => ({ id, ...fields }) }),
      remove: remove.extend({ getOptimisticResponse: (_, id) => ({ id }) }),
      stress: stress.extend({ getOptimisticResponse: stressed }),
    },
  };
}
