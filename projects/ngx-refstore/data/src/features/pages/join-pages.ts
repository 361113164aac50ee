import {
  isPlainObject,
  isRecord,
  type ListItems,
  referenceKey,
  type Writing,
  type WrittenList,
} from 'ngx-refstore/internal';

/** Makes one list of the lists that several pages, written one after another, have under the same key. */
export function joinPages(writing: Writing): void {
  const joined: WrittenList[] = [];
  for (const list of writing.lists.splice(0)) {
    const index = list.isNested ? -1 : joined.findIndex((other) => !other.isNested && isSameList(other, list));
    if (index < 0) joined.push(list);
    else joined[index] = grown(joined[index], list);
  }
  for (const list of joined) writing.lists.push(list);
}

/**
 * Turns a page, written as if it were its whole list, into that list with the page added; or, where `storedOf` gives
 * none, into no list at all. Returns the result that the list is to have; the page's own is left with its own records.
 */
export function asAddition(writing: Writing, storedOf: (page: WrittenList) => WrittenList | undefined): unknown {
  const listResult = writing.result;
  for (const page of writing.lists.splice(0)) {
    if (page.isNested) {
      writing.lists.push(page);
      continue;
    }
    writing.result = withItems(writing.result, page);
    const stored = storedOf(page);
    if (stored) writing.lists.push(grown(stored, page));
  }
  return listResult;
}

function grown(list: WrittenList, page: WrittenList): WrittenList {
  return { ...page, items: withUnseen(list.items, page.items), signs: { ...page.signs, isGrown: true } };
}

function isSameList(a: WrittenList, b: WrittenList): boolean {
  return a.table === b.table && a.key === b.key;
}

function withUnseen(items: ListItems, page: ListItems): ListItems {
  if (isRecord(items)) return { ...items, ...page };
  const seen = new Set((items as readonly unknown[]).map(referenceKey));
  const unseen = Object.values(page).filter((item) => !seen.has(referenceKey(item)) && seen.add(referenceKey(item)));
  return unseen.length ? [...(items as readonly unknown[]), ...unseen] : items;
}

/** A Collection reads items that stand in place of their key, too. Only the first such place is this list's. */
function withItems(result: unknown, list: WrittenList): unknown {
  let isDone = false;
  const visit = (value: unknown): unknown => {
    if (!isDone && value === list.key) return ((isDone = true), list.items);
    return isPlainObject(value)
      ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, visit(inner)]))
      : value;
  };
  return visit(result);
}
