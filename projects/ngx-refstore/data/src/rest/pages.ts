import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import {
  isPlainObject,
  isRecord,
  type ListItems,
  referenceKey,
  Writing,
  type WrittenList,
} from 'ngx-refstore/internal';

/** Makes one list of the lists that several pages, written one after another, have under the same key. */
export function joinPages(writing: Writing): void {
  const joined: WrittenList[] = [];
  for (const list of writing.lists.splice(0)) {
    const index = list.isNested ? -1 : joined.findIndex((other) => !other.isNested && isSameList(other, list));
    if (index < 0) joined.push(list);
    else joined[index] = { ...list, items: withUnseen(joined[index].items, list.items) };
  }
  for (const list of joined) writing.lists.push(list);
}

/**
 * Turns a page, written as if it were its whole list, into additions to that list. Returns the result that the list
 * is to have; the page's own result is left with just its own records.
 */
export function asAddition(writing: Writing, appends: boolean): unknown {
  const listResult = writing.result;
  for (const page of writing.lists.splice(0)) {
    if (page.isNested) {
      writing.lists.push(page);
      continue;
    }
    writing.result = withItems(writing.result, page);
    if (!appends) continue;
    const change = (list: WrittenList): ListItems =>
      isSameList(list, page) ? withUnseen(list.items, page.items) : list.items;
    writing.listEdits.push({ table: page.table, prepare: () => change });
  }
  return listResult;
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

/** A walk for an endpoint's response. A page is written as if it were the list that it belongs to. */
export function responseWriting(endpoint: AnyEndpoint, args: readonly unknown[]): Writing {
  const writing = new Writing(args);
  const rest = endpoint.ɵrest;
  if (rest)
    writing.listScope = { args: rest.listArgs(rest.listOf(args)?.args ?? args), paginationField: rest.paginationField };
  return writing;
}
