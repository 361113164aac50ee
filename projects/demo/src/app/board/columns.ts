import type { Status, TaskRecord } from '../../contract';

export const COLUMN_NAMES: Readonly<Record<Status, string>> = {
  todo: 'To do',
  doing: 'In progress',
  review: 'In review',
  done: 'Done',
};

/** The server renders this many cards of a column. */
export const CARDS_PER_PAGE = 30;

/** The rank that puts a task before `next`, or without one at the end of the column, whatever a filter hides. */
export function rankBefore(tasks: readonly TaskRecord[], status: Status, next: TaskRecord | undefined): number {
  const below = next?.rank ?? Infinity;
  let above = -Infinity;
  for (const task of tasks) if (task.status === status && task.rank < below) above = Math.max(above, task.rank);
  if (above === -Infinity) return next ? below - 1 : 1;
  return next ? (above + below) / 2 : above + 1;
}
