import type { Untyped } from 'ngx-refstore/internal';
import type { Denormalized, Schema, schema } from 'ngx-refstore/schema';
import type { CacheOptions } from '../endpoint-options';
import type { RestEndpoint } from '../rest/rest-endpoint';
import type {
  BodyFor,
  Flat,
  Inferring,
  MemberOptions,
  Merged,
  NoOthers,
  PageOf,
  ParamsOf,
  RestChanges,
  RestOptions,
} from '../rest/rest-types';
import type { Envelope } from './envelope';

/** The options of `createResource` that its types are worked out from. */
export interface ResourceGenerics {
  /** The path of one record. It ends in a parameter, and without that is the path of the list. */
  readonly path: string;
  /** The entity. */
  readonly schema: Schema & { readonly ɵnode: object };
  /** Only carries the type of the list's query parameters. */
  readonly searchParams?: unknown;
  /** Only carries the type of what is sent. Default: any of the entity's fields. */
  readonly body?: unknown;
  /** The parameter that `getList.getPage` turns pages with. */
  readonly paginationField?: string;
  /** Where a record, the list and its total stand in answers, and what to wrap a body in. */
  readonly envelope?: Envelope;
}

/** The other options of `createResource`. Those that it does not know reach every member. */
export interface ResourceOptions<O extends ResourceGenerics = ResourceGenerics> extends Omit<
  RestOptions,
  'nextPage' | 'refreshes'
> {
  /** The list's parameters that filter nothing. */
  readonly nonFilterArgumentKeys?: schema.CollectionOptions['nonFilterArgumentKeys'];
  /** What each parameter of the list is, where its name does not tell. */
  readonly paramRoles?: schema.CollectionOptions['paramRoles'];
  /** Keeps each list in this order, guesses included. */
  compare?(a: Item<O>, b: Item<O>, ...args: Untyped[]): number;
  /** When a list is fetched again after a write. Default: `'unsure'`. */
  readonly refetch?: schema.CollectionOptions['refetch'];
  /** A subclass of `RestEndpoint` to build the members from. */
  readonly Endpoint?: new (options: Untyped) => object;
  /** Shows a mutation's effect at once, and takes it back if the request fails. */
  readonly optimistic?: boolean;
  /** For `getList`: given one page's response and parameters, the value of `paginationField` for the next, or `null`. */
  nextPage?(page: PageOf<ListOptions<O>>, params: ParamsOf<ListOptions<O>>): string | number | null | undefined;
  /** The endpoints or resources to expire after each write, or a function of its result and arguments that gives them. */
  readonly refreshes?: CacheOptions<Untyped[], unknown, Item<O> | undefined>['refreshes'];
}

type Item<O extends ResourceGenerics> = Denormalized<O['schema']>;

/** `'meta.total'` gives `{ meta: { total: Value } }`. */
type At<Path, Value> = Path extends `${infer Key}.${infer Rest}`
  ? Record<Key, At<Rest, Value>>
  : Record<Path & string, Value>;

/** By index: a literal that is written in place would fail `extends { list: … }` for its excess properties. */
type EnvelopePath<O, Key> = O extends { envelope: infer Given }
  ? Key extends keyof Given
    ? Given[Key]
    : undefined
  : undefined;

type ListSchema<O, List, Path = EnvelopePath<O, 'list'>, Total = EnvelopePath<O, 'total'>> = [Path] extends [string]
  ? Flat<At<Path, List> & ([Total] extends [string] ? At<Total, number> : unknown)>
  : List;

/** `'/tasks/:id'` gives `'/tasks'`. */
type ListPath<Path extends string, Before extends string = ''> = string extends Path
  ? string
  : Path extends `${infer Head}/${infer Rest}`
    ? Rest extends `${string}/${':' | '*'}${string}`
      ? ListPath<Rest, `${Before}${Head}/`>
      : Rest extends `:${string}/`
        ? `${Before}${Head}/`
        : `${Before}${Head}`
    : Before;

type BodyOf<O extends ResourceGenerics> = O extends { body: infer Body } ? Body : BodyFor<Denormalized<O['schema']>>;

type ListOptions<O extends ResourceGenerics> = Flat<
  Pick<O, keyof O & ('searchParams' | 'paginationField')> & {
    path: ListPath<O['path']>;
    schema: ListSchema<O, schema.Collection<[O['schema']]>>;
    ɵitemPath: O['path'];
  }
>;

/** The members that `createResource` makes. */
export interface ResourceMembers<O extends ResourceGenerics> {
  /** GETs one record. A fresh one in the cache answers a call that has no query parameters. */
  readonly get: RestEndpoint<{ path: O['path']; schema: O['schema'] }>;
  /** GETs the list, a Collection. */
  readonly getList: RestEndpoint<ListOptions<O> & { path: string }>;
  /** `getList.push`. */
  readonly create: RestEndpoint<
    Merged<MemberOptions<ListOptions<O>, 'push', 'POST'>, { body: BodyOf<O> }> & { path: string }
  >;
  /** PUTs a record, and keeps filtered lists right. */
  readonly update: RestEndpoint<{ path: O['path']; method: 'PUT'; schema: O['schema']; body: BodyOf<O> }>;
  /** PATCHes a record, and keeps filtered lists right. */
  readonly partialUpdate: RestEndpoint<{
    path: O['path'];
    method: 'PATCH';
    schema: O['schema'];
    body: Partial<BodyOf<O>>;
  }>;
  /** DELETEs a record, which leaves every list. */
  readonly delete: RestEndpoint<{ path: O['path']; method: 'DELETE'; schema: schema.Invalidate<O['schema']> }>;
}

type OptionsOf<E> = E extends { ɵtypes: { options: infer O } } ? O : never;
/** A new member is based on `get`. */
type BaseOf<Members, Name> = OptionsOf<Name extends keyof Members ? Members[Name] : Members['get' & keyof Members]>;
type Extended<Members, Name, Changes> = RestEndpoint<Merged<BaseOf<Members, Name>, Changes> & { path: string }>;

/** The members with these changed. `create` follows the list to a new path, unless it is changed too. */
type Following<Members, Changed> = Merged<
  Members,
  Changed & {
    [Name in 'getList' extends keyof Changed ? Exclude<'create', keyof Changed> : never]: Extended<
      Members,
      Name,
      PathOf<Changed['getList' & keyof Changed]>
    >;
  }
>;
type PathOf<E> = Pick<OptionsOf<E>, 'path' & keyof OptionsOf<E>>;

/** Endpoints for one kind of record. */
export type RestResource<Members> = Members & {
  /** Changes a member, or adds one that is based on `get`. */
  extend<Name extends string, const Changes extends RestChanges>(
    name: Name,
    changes: Inferring<Changes> &
      RestOptions<NoInfer<Merged<BaseOf<Members, Name>, Changes>>> &
      NoInfer<NoOthers<Changes>>,
  ): RestResource<Following<Members, Record<Name, Extended<Members, Name, Changes>>>>;
  /** Adds or replaces any members. */
  extend<Added extends object>(make: (base: Members) => Added): RestResource<Following<Members, Added>>;
  /** Changes several members. */
  extend<const Changes extends Record<string, unknown>>(
    changes: { [Name in keyof Changes]: Inferring<Changes[Name]> } & {
      [Name in keyof Members]?: RestOptions<BaseOf<Members, Name>>;
    } & NoInfer<{ [Name in keyof Changes]: NoOthers<Changes[Name]> }>,
  ): RestResource<Following<Members, { [Name in keyof Changes]: Extended<Members, Name, Changes[Name]> }>>;
};
