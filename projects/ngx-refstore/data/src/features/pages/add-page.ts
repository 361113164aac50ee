import type { Writing, WrittenList } from 'ngx-refstore/internal';
import type { SetResponseAction } from '../../responses/calls/data-action';
import type { Entry } from '../../responses/entries/entry';
import { asAddition } from './join-pages';
import { type Page, pageValue } from './page-end';
import { findTrail, followTrail, type PageEnd, type Trail } from './page-trail';

/** What a page does to its list. */
export interface Addition {
  /** The list's new result, if the page goes on where the list ends. */
  readonly result?: unknown;
  /** Notes the page with its list, once it is stored. Says whether the list has to be fetched again to take it in. */
  finish(): boolean;
}

/** How a call of `getPage` follows from its list as that is now, if the list is there. */
export function trailTo({ end }: Entry, { endpoint, args }: Pick<Page, 'endpoint' | 'args'>): Trail | undefined {
  return end && findTrail(end, endpoint.ɵrest?.paginationField ?? '', pageValue(endpoint, args));
}

/**
 * Appends a page, unless a write or a refresh has moved the list since the caller took the cursor: rows would be
 * skipped. The list then only notes that it has one page more.
 */
export function addPage(
  list: Entry,
  { endpoint, args, key, request }: SetResponseAction,
  writing: Writing,
  end: PageEnd,
  storedOf: (page: WrittenList) => WrittenList | undefined,
): Addition {
  const trail = request?.ɵnotes?.trail ?? trailTo(list, { endpoint, args });
  const isKnown = !!list.pages?.has(key);
  // A page is no list by itself: without the pages before it, it only brings its records.
  const isAdded = !!list.meta && !!trail;
  // A page that is `null` has no list to add, and its envelope would have none to show.
  const isAbsent = writing.lists.some(({ isNested, signs }) => !isNested && signs.isAbsent);
  const totals = writing.lists.flatMap((page) => (page.isNested ? [] : (storedOf(page)?.total ?? [])));
  const isInStep =
    isAdded &&
    !list.doubt &&
    totals.every((total) => total === writing.total) &&
    (isKnown || follows(list, trail, end.value));
  const result = asAddition(writing, (page) => (isInStep && !isAbsent ? storedOf(page) : undefined));
  const isLast = isInStep && (!isKnown || [...(list.pages?.keys() ?? [])].at(-1) === key);
  return {
    ...(isLast && !isAbsent && { result }),
    finish(): boolean {
      if (isAdded && !isKnown && !(isAbsent && isInStep))
        (list.pages ??= new Map()).set(key, { endpoint, args, trail });
      if (isLast) list.update({ end: isAbsent && list.end ? { ...list.end, next: end.next } : end });
      return isAdded && !isInStep;
    },
  };
}

function follows({ end, endpoint }: Entry, trail: Trail, value: unknown): boolean {
  const expected = end && followTrail(end, endpoint.ɵrest?.paginationField ?? '', trail, value);
  // Pages that overlap lose nothing.
  return trail.by === 'offset' && expected !== null
    ? Number(value) <= Number(expected)
    : String(expected) === String(value);
}
