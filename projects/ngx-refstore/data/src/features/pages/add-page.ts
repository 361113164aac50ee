import type { Writing, WrittenList } from 'ngx-refstore/internal';
import { asAddition } from './join-pages';
import type { Page, Paging } from './page-end';
import { followTrail, type PageEnd } from './page-trail';

/** A call of `getPage` whose answer has been normalized as if it were its whole list. */
export interface IncomingPage {
  readonly key: string;
  readonly page: Page;
  readonly writing: Writing;
  readonly end: PageEnd;
}

/** What a page does to its list. */
export interface Addition {
  /** The list's new result, if the page goes on where the list ends. */
  readonly result?: unknown;
  /** If not, the list has to be fetched again to take it in. */
  readonly isInStep: boolean;
  /** Notes the page with its list, once it is stored. */
  finish(): void;
}

/**
 * Appends a page, unless a write or a refresh has moved the list since the caller took the cursor: rows would be
 * skipped. The list then only notes that it has one page more.
 */
export function addPage(
  list: Paging,
  isDoubted: boolean,
  { key, page, writing, end }: IncomingPage,
  storedOf: (list: WrittenList) => WrittenList | undefined,
): Addition {
  const isKnown = list.pages.has(key);
  // A page that is `null` has no list to add, and its envelope would have none to show.
  const isAbsent = writing.lists.some(({ isNested, signs }) => !isNested && signs.isAbsent);
  const totals = writing.lists.flatMap((each) => (each.isNested ? [] : (storedOf(each)?.total ?? [])));
  const isInStep =
    !isDoubted && totals.every((total) => total === writing.total) && (isKnown || follows(list.end, page, end.value));
  const result = asAddition(writing, (each) => (isInStep && !isAbsent ? storedOf(each) : undefined));
  const isLast = isInStep && (!isKnown || [...list.pages.keys()].at(-1) === key);
  return {
    ...(isLast && !isAbsent && { result }),
    isInStep,
    finish(): void {
      if (!isKnown && !(isAbsent && isInStep)) list.pages.set(key, page);
      if (isLast) list.end = isAbsent ? { ...list.end, next: end.next } : end;
    },
  };
}

function follows(end: PageEnd, { endpoint, trail }: Page, value: unknown): boolean {
  const expected = followTrail(end, endpoint.ɵrest?.paginationField ?? '', trail, value);
  // Pages that overlap lose nothing.
  return trail.by === 'offset' && expected !== null
    ? Number(value) <= Number(expected)
    : String(expected) === String(value);
}
