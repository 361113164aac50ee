import { type Fields, invalidArgument, invalidSchema, isRecord, nodeOf } from 'ngx-refstore/internal';
import { schema as schemas } from 'ngx-refstore/schema';
import { RestEndpoint } from '../rest/rest-endpoint';
import { restPath } from '../rest/rest-path';
import type { Inferring, NoOthers, RestGenerics } from '../rest/rest-types';
import type { InternalOptions } from '../rest/run-request';
import type { Snapshot } from '../snapshot';
import { extensible } from './extend-resource';
import { RecordIdentity } from './record-identity';
import type { RestResource, ResourceGenerics, ResourceMembers, ResourceOptions } from './resource-types';

/** Makes the endpoints of one kind of record: `get`, `getList`, `create`, `update`, `partialUpdate` and `delete`. */
export function createResource<const O extends ResourceGenerics>(
  options: Inferring<O> & ResourceOptions & NoInfer<NoOthers<O, keyof ResourceOptions>>,
): RestResource<ResourceMembers<O>> {
  const {
    Endpoint = RestEndpoint,
    optimistic,
    nonFilterArgumentKeys,
    ...rest
  }: ResourceGenerics & ResourceOptions = options;
  const { path, schema, paginationField, body: _body, ...shared } = rest;
  const [, start, parameter, slash] = /^(.*)\/:([\w$]+)(\/?)$/.exec(path) ?? [];
  if (!parameter)
    throw invalidArgument('createResource', 'path', path, 'one that ends in a parameter, such as /tasks/:id');
  if (!nodeOf(schema, `The schema of ${path}`).entity || nodeOf(schema).isList)
    throw invalidSchema(`The schema of ${path}`, schema, 'an entity');

  const identity = new RecordIdentity(schema, parameter);
  const make = (own: object): RestEndpoint => new Endpoint({ ...shared, ...own }) as RestEndpoint;
  const assume = (guess: (snap: Snapshot, ...args: never[]) => unknown): object =>
    optimistic
      ? { getOptimisticResponse: (snap: Snapshot, ...args: never[]) => guess(snap, ...args) ?? abort(snap) }
      : {};

  const item = {
    path,
    ɵrecordOf: (params) => `${identity.table} ${identity.idOf(params) ?? params[parameter]}`,
  } satisfies InternalOptions & { path: string };
  const editing = {
    ...item,
    ɵinstead: (answer, params, body) => identity.instead(answer, params, body),
    ...assume((snap, params: Fields, body: unknown) =>
      isRecord(body) ? identity.record(params, body, snap) : undefined,
    ),
  } satisfies InternalOptions;
  const creating = {
    // Where the client chooses the id, there is no temporary one to make an edit wait.
    ɵrecordOf: (_, body) => {
      const id = isRecord(body) ? identity.idIn(identity.created(body)) : undefined;
      return id === undefined ? id : `${identity.table} ${id}`;
    },
    ...assume((_, ...args: unknown[]) => {
      const body = args.at(-1);
      if (Array.isArray(body)) return body.every(isRecord) ? body.map((each) => identity.created(each)) : undefined;
      return isRecord(body) ? identity.created(body) : undefined;
    }),
  } satisfies InternalOptions;

  // One record's answer is read as the resource says, however the list's own is changed later.
  const reading = {
    process: shared.process,
    validate: shared.validate,
    update: shared.update,
    getOptimisticResponse: shared.getOptimisticResponse,
    parseResponse: shared.parseResponse,
    responseType: (shared as Partial<RestGenerics>).responseType,
  };

  const hasQuery = (params: Fields): boolean =>
    Object.values(restPath(path).search(params)).some((value) => (value ?? null) !== null);
  const lookup = (params: Fields): unknown => (hasQuery(params) ? undefined : identity.idOf(params));
  const get = make({ ...item, schema, lookup });
  const list = new schemas.Collection([schema], { key: listKey(get, identity.table), nonFilterArgumentKeys });
  const getList = make({
    path: start + slash || '/',
    schema: list,
    paginationField,
    ɵmembers: {
      push: { ...reading, ...creating },
      unshift: { ...reading, ...creating },
      remove: { ...reading, ...editing },
      move: { ...reading, ...editing },
    },
  });
  const members = {
    get,
    getList,
    create: getList.push as unknown as RestEndpoint,
    update: make({ ...editing, method: 'PUT', schema: list.move }),
    partialUpdate: make({ ...editing, method: 'PATCH', schema: list.move }),
    delete: make({
      ...item,
      method: 'DELETE',
      schema: new schemas.Invalidate(schema),
      ɵinstead: (answer: unknown, params: Fields) => identity.instead(answer, params, undefined),
      ...assume((snap, params: Fields) => identity.record(params, {}, snap)),
    }),
  };
  // The members' types are worked out from the same options.
  return extensible(members, {}) as RestResource<ResourceMembers<O>>;
}

/** Names the lists alike in the server's bundle and the browser's, and apart from those of other URLs. */
function listKey(get: RestEndpoint, table: string): string {
  // Not a getter's value: it may need an injection context, and be another on the server.
  const prefix: unknown = Object.getOwnPropertyDescriptor(get, 'urlPrefix')?.value;
  return JSON.stringify([prefix ?? '', get.path, get.name, table]);
}

function abort(snap: Snapshot): never {
  throw snap.abort;
}
