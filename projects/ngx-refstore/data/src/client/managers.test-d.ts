import { inject } from '@angular/core';
import { EventSource as NodeEventSource } from 'eventsource';
import { expectTypeOf } from 'expect-type';
import {
  Controller,
  type DataAction,
  type DataRequest,
  type Manager,
  type Middleware,
  withLogout,
  withManagers,
  withStream,
} from 'ngx-refstore/data';
import { type AnyEndpoint, Endpoint } from 'ngx-refstore/endpoint';
import { Entity, type Schema, schema } from 'ngx-refstore/schema';
import { webSocket } from 'rxjs/webSocket';
import { WebSocket as NodeWebSocket } from 'ws';

class User extends Entity {
  id = '';
}
declare const action: DataAction;
declare const url: string;

expectTypeOf(action.type).toEqualTypeOf<
  | 'fetch'
  | 'setResponse'
  | 'setError'
  | 'set'
  | 'invalidate'
  | 'invalidateAll'
  | 'expireAll'
  | 'reset'
  | 'subscribe'
  | 'unsubscribe'
>();
if (action.type === 'fetch') expectTypeOf(action.request).toEqualTypeOf<DataRequest>();
if (action.type === 'setResponse') expectTypeOf(action.response).toBeUnknown();
if (action.type === 'set') expectTypeOf(action.schema).toEqualTypeOf<Schema>();
if ('key' in action) expectTypeOf(action.endpoint).toEqualTypeOf<AnyEndpoint>();
// @ts-expect-error Not every action has a key.
void action.key;

const getUser = new Endpoint(async (id: string) => ({ id }), { schema: User });
const rename = new Endpoint(async (id: string) => ({ id }), { schema: User, sideEffect: true });

class Logger implements Manager {
  readonly middleware: Middleware = (controller) => (next) => async (each) => {
    await next(each);
    if (each.type === 'setResponse' && each.endpoint === rename) await controller.invalidateAll(getUser);
    if (each.type === 'setError') await controller.fetch(each.endpoint, ...each.args);
  };
}
withManagers(Logger, () => ({
  middleware: (controller) => (next) => (each) => {
    expectTypeOf(controller).toEqualTypeOf<Controller>();
    expectTypeOf(each).toEqualTypeOf<DataAction>();
    return next(each);
  },
}));
// @ts-expect-error A manager is made by the application that uses it.
withManagers(new Logger());
// @ts-expect-error That is no manager.
withManagers(Controller);

withLogout({ shouldLogout: (error) => error === 401, handleLogout: (controller) => controller === inject(Controller) });

const types = {
  user: User,
  users: [User],
  added: new schema.Collection([User]).push,
  deleted: new schema.Invalidate(User),
  getUser,
  rename,
};
withStream({ connect: () => new WebSocket(url), types });
withStream({ connect: () => new EventSource(url), types });
withStream({ connect: () => new NodeWebSocket(url), types });
withStream({ connect: () => new NodeEventSource(url), types });
withStream({ connect: () => webSocket<{ type: string }>(url), types: { users: [User], page: { users: [User] } } });
// @ts-expect-error The connection is needed at once.
withStream({ connect: async () => new WebSocket(url), types });
// @ts-expect-error A type stands for a schema or an endpoint.
withStream({ connect: () => new WebSocket(url), types: { user: 'User' } });
