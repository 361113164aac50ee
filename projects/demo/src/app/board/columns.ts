import type { Status, TaskRecord } from '../../contract';

export const COLUMN_NAMES: Readonly<Record<Status, string>> = {
  todo: 'To do',
  doing: 'In progress',
  review: 'In review',
  done: 'Done',
};

/** A column shows this many cards at first, and this many more on request. */
export const CARDS_PER_PAGE = 30;

export function columnOf<T extends TaskRecord>(tasks: readonly T[], status: Status): T[] {
  return tasks.filter((task) => task.status === status).sort((a, b) => a.rank - b.rank);
}

/** The rank that puts a task before `next`, or without one at the end of the column. */
export function rankBefore(column: readonly TaskRecord[], next: TaskRecord | undefined): number {
  const above = column.filter((task) => !next || task.rank < next.rank).at(-1);
  if (!next) return (above?.rank ?? 0) + 1;
  return above ? (above.rank + next.rank) / 2 : next.rank - 1;
}
