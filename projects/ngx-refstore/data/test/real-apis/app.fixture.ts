import { signal } from '@angular/core';
import { type DataRef, injectData, injectPages, type PagesRef } from 'ngx-refstore/data';
import { createResource, type RestEndpoint } from 'ngx-refstore/endpoint';
import { Entity, schema } from 'ngx-refstore/schema';
import { mount } from '../data.fixture';
import type { Habits } from './habits.fixture';
import type { Post } from './model-server.fixture';

export type Params = Record<string, unknown>;
export type Members = Record<
  'get' | 'getList' | 'create' | 'partialUpdate' | 'update' | 'delete' | 'like' | 'restore',
  RestEndpoint
>;

export interface Page {
  readonly results?: Post[] | null;
  readonly count?: number;
  readonly next?: string | null;
}

/** The data layer that somebody would write for such a backend. It says no more than the shape of the answers. */
export function createApp({
  hasClass,
  hasSlugs,
  wrapping,
  wrapsRecords,
  isOptimistic,
  paging,
  names,
  hasNextPage,
}: Habits) {
  const key = hasSlugs ? 'slug' : 'id';
  class PostClass extends Entity {
    static override key = 'posts';
    id = 0;
    title = '';
    state = '';
    note = '';
    body = '';
    rank = 0;
    likes = 0;
    override pk() {
      return Reflect.get(this, key) as string;
    }
  }
  const entity = hasClass ? PostClass : new schema.Entity('posts', {}, { idAttribute: key });
  const hasList = wrapping === 'envelope' || wrapping === 'total';
  const envelope = {
    ...(wrapsRecords && { record: 'post', body: 'post' }),
    ...(hasList && { list: 'results' }),
    ...(wrapping === 'total' && { total: 'count' }),
  };
  const resource = (folder: string, options: object = {}) => {
    const base = createResource({
      path: `/${folder}/:${key}`,
      schema: entity,
      optimistic: isOptimistic,
      envelope,
      ...options,
    });
    const action = (name: string) => ({ path: `/posts/:${key}/${name}`, method: 'POST', body: undefined }) as const;
    return base
      .extend('like', action('like'))
      .extend('restore', action('restore'))
      .extend('getList', {
        process: (page: Page) => (wrapping === 'hidden' ? page.results : page),
      }) as unknown as Members;
  };

  const paginationField = { none: undefined, number: names.page, offset: names.offset, cursor: 'cursor' }[paging];
  const nextValue = (page: Page | Post[], params: Params) => {
    const rows = rowsOf(page);
    if (Array.isArray(page) ? !rows.length : !page.next) return null;
    const value = params[paginationField!];
    return paging === 'cursor'
      ? (page as Page).next!
      : paging === 'number'
        ? Number(value ?? 1) + 1
        : Number(value ?? 0) + rows.length;
  };
  return {
    key,
    entity,
    paginationField,
    Posts: resource('posts'),
    /** Another Collection of the same records. */
    Hot: resource('hot'),
    /** The same again, as a list that grows. */
    Feed: resource('posts', { name: 'feed', paginationField, ...(hasNextPage && { nextPage: nextValue }) }),
  };
}

export function rowsOf(value: unknown): Post[] {
  return Array.isArray(value) ? value : ((value as Page | undefined)?.results ?? []);
}

/** One binding on show. */
export interface Reader {
  readonly endpoint: RestEndpoint;
  readonly params: Params;
  readonly ref: DataRef<unknown> & Partial<PagesRef<unknown>>;
  readonly destroy: () => void;
}

export function show(endpoint: RestEndpoint, params: Params): Reader {
  const inject = (endpoint.nextPage ? injectPages : injectData) as typeof injectData;
  return { endpoint, params, ...mount(() => inject(endpoint as never, signal(params) as never) as Reader['ref']) };
}
