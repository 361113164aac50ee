import { inject } from '@angular/core';
import type { ActivatedRouteSnapshot, ResolveFn } from '@angular/router';
import type { ArgsOf, DataOf, ReadEndpoint } from 'ngx-refstore/endpoint';
import { Controller } from '../client/controller';
import { assertRead } from './assert-read';

/** An array of the arguments; the only argument, if that is no array; or `null` to fetch nothing. */
type RouteArgs<Args extends readonly unknown[]> =
  Args | ([Args[0]] extends Args ? Exclude<Args[0], readonly unknown[]> : never) | null;

/** A route resolver: the page opens with its data in the cache. A failure fails the navigation. */
export function resolveData<E extends ReadEndpoint>(
  endpoint: E,
  ...[argsOf]: [] extends ArgsOf<E>
    ? [argsOf?: (route: ActivatedRouteSnapshot) => RouteArgs<ArgsOf<E>>]
    : [argsOf: (route: ActivatedRouteSnapshot) => RouteArgs<ArgsOf<E>>]
): ResolveFn<DataOf<E> | undefined> {
  assertRead(endpoint);
  return (route) => {
    const given: unknown = argsOf ? argsOf(route) : [];
    if (given === null || given === undefined) return undefined;
    return inject(Controller).fetchIfStale(endpoint, ...((Array.isArray(given) ? given : [given]) as ArgsOf<E>));
  };
}
