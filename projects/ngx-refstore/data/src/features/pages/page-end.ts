import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { type Fields, isRecord, referenceKey, type Writing } from 'ngx-refstore/internal';
import type { PageEnd, Trail } from './page-trail';

/** One call of `getPage` that has been added to its list. */
export interface Page {
  readonly endpoint: AnyEndpoint;
  readonly args: readonly unknown[];
  readonly trail: Trail;
}

/** What is known of a list that can grow, beside its result. */
export interface Paging {
  /** By key, the calls of `getPage` that have been appended to it. */
  readonly pages: Map<string, Page>;
  end: PageEnd;
}

/** The value of `paginationField` in a call. */
export function pageValue({ ɵrest }: AnyEndpoint, [params]: readonly unknown[]): unknown {
  return isRecord(params) ? params[ɵrest?.paginationField ?? ''] : undefined;
}

export function withPageValue(
  { ɵrest }: AnyEndpoint,
  [params, ...rest]: readonly unknown[],
  value: unknown,
): unknown[] {
  return [{ ...(params as Fields | undefined), [ɵrest?.paginationField ?? '']: value }, ...rest];
}

/** Of the response that a writing has run last, before its pages are joined. */
export function pageEnd(endpoint: AnyEndpoint, args: readonly unknown[], response: unknown, writing: Writing): PageEnd {
  const list = writing.lists.filter(({ isNested, signs }) => !isNested && !signs.isAbsent).at(-1);
  const rows: unknown[] = Object.values(list?.items ?? []);
  const last = rows.at(-1);
  const id = isRecord(last) ? last['id'] : last;
  const records =
    list &&
    writing.keepers
      .get(list.table)
      ?.entities.map(({ rules }) => writing.tables.get(rules.table)?.get(String(id))?.record);
  return {
    value: pageValue(endpoint, args),
    envelope: writing.result,
    count: rows.length,
    lastKey: rows.length ? referenceKey(last) : undefined,
    lastRow: records?.find(isRecord),
    next: endpoint.ɵrest?.nextPage(response, args),
  };
}
