import { type Fields, invalidArgument, invalidSchema, nodeOf } from 'ngx-refstore/internal';
import { schema as schemas } from 'ngx-refstore/schema';
import type { AnswerReading, Exchange } from '../answer-notes';
import { isFields } from '../rest/request-init';
import { RestEndpoint } from '../rest/rest-endpoint';
import { restPath } from '../rest/rest-path';
import type { Inferring, NoOthers, RestGenerics } from '../rest/rest-types';
import type { InternalOptions } from '../rest/run-request';
import type { Snapshot } from '../snapshot';
import { checkEnvelope, listSchema, unwrapped, wrapped } from './envelope';
import { extensible } from './extend-resource';
import { readCreation, readDeletion, readUpdate } from './read-answer';
import { RecordIdentity } from './record-identity';
import type { RestResource, ResourceGenerics, ResourceMembers, ResourceOptions } from './resource-types';

/** Makes the endpoints of one kind of record: `get`, `getList`, `create`, `update`, `partialUpdate` and `delete`. */
export function createResource<const O extends ResourceGenerics>(
  options: Inferring<O> & ResourceOptions<NoInfer<O>> & NoInfer<NoOthers<O, keyof ResourceOptions | 'envelope'>>,
): RestResource<ResourceMembers<O>> {
  // The callbacks' types are the user's; here they are all unknown.
  const given = options as ResourceGenerics & ResourceOptions;
  const {
    Endpoint = RestEndpoint,
    optimistic,
    envelope = {},
    nonFilterArgumentKeys,
    paramRoles,
    compare,
    ...rest
  } = given;
  const { path, schema, paginationField, nextPage, body: _body, ...shared } = rest;
  checkEnvelope(envelope);
  const [, start, parameter, end] = /^(.*)\/[:*]([\w$]+)((?:\.\w+)?\/?)$/.exec(path) ?? [];
  if (!parameter)
    throw invalidArgument('createResource', 'path', path, 'one that ends in a parameter, such as /tasks/:id');
  if (!nodeOf(schema, `The schema of ${path}`).entity || nodeOf(schema).isList)
    throw invalidSchema(`The schema of ${path}`, schema, 'an entity');

  const identity = new RecordIdentity(schema, path, parameter);
  const make = (own: object): RestEndpoint => new Endpoint({ ...shared, ...own }) as RestEndpoint;
  const assume = (guess: (snap: Snapshot, ...args: never[]) => unknown): object =>
    optimistic
      ? { getOptimisticResponse: (snap: Snapshot, ...args: never[]) => guess(snap, ...args) ?? abort(snap) }
      : {};

  const guessed = (snap: Snapshot, params: Fields, body: Fields): Fields | undefined =>
    identity.narrowed(params, [body], (entity, id) => snap.get({ ɵnode: entity }, id)).record(params, body, snap);
  const reader =
    (read: typeof readUpdate) =>
    (exchange: Exchange): AnswerReading => {
      const { params, answer, body, known } = exchange;
      return read(
        identity.narrowed(params, [answer, body], (entity, id) => known?.get(entity, id)),
        exchange,
      );
    };

  const wrapping = {
    ɵunwrap: (answer) => unwrapped(answer, envelope.record),
    ɵwrap: (body) => (isFields(body) ? wrapped(body, envelope.body) : body),
  } satisfies InternalOptions;
  const item = {
    ...wrapping,
    path,
    ɵrecordOf: (params) => {
      const id = identity.idOf(params);
      return { id, name: `${identity.table} ${id ?? params[parameter]}` };
    },
  } satisfies InternalOptions & { path: string };
  const editing = {
    ...item,
    ɵread: reader(readUpdate),
    ...assume((snap, params: Fields, body: unknown) => (isFields(body) ? guessed(snap, params, body) : undefined)),
  } satisfies InternalOptions;
  const creating = {
    ...wrapping,
    ɵread: reader(readCreation),
    // Where the client chooses the id, there is no temporary one to make an edit wait.
    ɵrecordOf: (_, body) => {
      const id = isFields(body) ? identity.idIn(identity.created(body)) : undefined;
      return id === undefined ? id : { id, name: `${identity.table} ${id}` };
    },
    ...assume((_, ...args: unknown[]) => {
      const body = args.at(-1);
      if (Array.isArray(body)) return body.every(isFields) ? body.map((each) => identity.created(each)) : undefined;
      return isFields(body) ? identity.created(body) : undefined;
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
  const lookup = (params: Fields): unknown => (hasQuery(params) || identity.isOpen ? undefined : identity.idOf(params));
  const get = make({ ...item, schema, lookup });
  const listOptions = { nonFilterArgumentKeys, paramRoles, compare, refetch: shared.refetch };
  const list = new schemas.Collection([schema], { ...listOptions, key: listKey(get, identity.table) });
  const getList = make({
    // Under a prefix, `/:id` has its list at the prefix itself.
    path: start + end || (hasPrefix(get) ? '' : '/'),
    schema: listSchema(list, envelope),
    paginationField,
    nextPage,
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
      ɵread: reader(readDeletion),
      ...assume((snap, params: Fields) => guessed(snap, params, {})),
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

function hasPrefix(get: RestEndpoint): boolean {
  return 'urlPrefix' in get && Object.getOwnPropertyDescriptor(get, 'urlPrefix')?.value !== '';
}

function abort(snap: Snapshot): never {
  throw snap.abort;
}
