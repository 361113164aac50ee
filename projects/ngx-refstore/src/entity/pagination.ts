/** Which part of a longer list a store holds. */
export interface PaginationInfo {
  /** The rows on all pages. Follows the rows really added or removed. */
  count?: number;
  /** Follows `count`, if there is a `pageSize`. */
  pageCount?: number;
  /** The first page is 1. */
  pageIndex?: number;
  pageSize?: number;
}

/** The pagination after rows were added or, for a negative number, removed. */
export function recount(pagination: PaginationInfo, added: number): PaginationInfo {
  if (pagination.count === undefined || !added) return pagination;
  // Numbers read from a URL or a header are text at run time, and `+` would join them.
  const count = Math.max(0, Number(pagination.count) + added);
  return {
    ...pagination,
    count,
    ...(pagination.pageSize ? { pageCount: Math.ceil(count / pagination.pageSize) } : {}),
  };
}

/** How many rows at the end of the list belong to the last page, after `added` were appended to it. */
export function knownRowsOfLastPage(before: PaginationInfo, after: PaginationInfo, added: number): number {
  const { count, pageCount = 1, pageSize = Infinity } = after;
  if (count === undefined) return pageSize;
  const onLastPage = count - (pageCount - 1) * pageSize;
  // Only on the last page do the old rows come right before the new ones.
  const wasOnLastPage = (before.pageIndex ?? 1) * pageSize >= count - added;
  return wasOnLastPage ? onLastPage : Math.min(onLastPage, added);
}
