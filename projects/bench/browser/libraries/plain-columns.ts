import { computed, type Signal } from '@angular/core';
import { type Status, STATUSES, type Task, TOP } from '../../src/views/agenda';
import type { ColumnsBoard } from '../page/columns';

/** The columns for peers that have no views: a filter and a sort in a `computed`. */
export function plainColumns(tasks: Signal<readonly Task[] | undefined>): Pick<ColumnsBoard<Task>, 'rows' | 'count'> {
  const columns = STATUSES.map((status) => {
    // A column whose tasks are the same is not sorted again, and does not run its template.
    const all = computed(() => tasks()?.filter((task) => task.status === status) ?? [], {
      equal: (a, b) => a.length === b.length && a.every((task, index) => task === b[index]),
    });
    return { all, first: computed(() => [...all()].sort((a, b) => a.due - b.due).slice(0, TOP)) };
  });
  const of = (status: Status): (typeof columns)[number] => columns[STATUSES.indexOf(status)];
  return { rows: (status) => of(status).first(), count: (status) => of(status).all().length };
}
