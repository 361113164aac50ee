import { type Signal, signal } from '@angular/core';
import { expectTypeOf } from 'expect-type';
import {
  type EntityState,
  EntityStore,
  type GroupKey,
  selectGroups,
  selectRows,
  Store,
  type WithRefs,
} from 'ngx-refstore';

interface Task {
  _id: string;
  status: 'open' | 'done';
  tags: string[];
  points?: number;
  refs?: { assignee?: { name: string } };
}

class Tasks extends EntityStore<EntityState<Task>, Task> {
  readonly open = selectRows(this, { where: (task) => task.status === 'open' });
}

const tasks = new Tasks();

expectTypeOf(tasks.open()).toEqualTypeOf<readonly WithRefs<Task>[]>();
expectTypeOf(tasks.open).toExtend<Signal<readonly Task[]>>();
expectTypeOf(tasks.open.count).toEqualTypeOf<Signal<number>>();
expectTypeOf(selectRows(tasks.open)()).toEqualTypeOf<readonly WithRefs<Task>[]>();
expectTypeOf(selectRows(signal<Task[] | undefined>([]))()).toEqualTypeOf<readonly Task[]>();

selectRows(tasks, {
  orderBy: [(task) => task.points, { by: (task) => task.refs.assignee?.name, collator: new Intl.Collator() }],
});

// @ts-expect-error An array is nothing to sort by.
selectRows(tasks, { orderBy: (task) => task.tags });
// @ts-expect-error A plain store has no rows.
selectRows(new Store({}));
// @ts-expect-error Only the windows of groups are given a key.
selectRows(tasks, { limit: (key: string) => key.length });

const columns = selectGroups(tasks, (task) => task.status, { limit: (status) => (status === 'done' ? 5 : undefined) });
expectTypeOf(columns.keys()).toEqualTypeOf<readonly ('open' | 'done')[]>();
expectTypeOf(columns.rows('open')).toEqualTypeOf<readonly WithRefs<Task>[]>();
expectTypeOf(selectGroups(tasks, (task) => task.tags).keys()).toEqualTypeOf<readonly string[]>();
expectTypeOf(selectGroups(tasks, (task) => task.points).keys()).toEqualTypeOf<readonly (number | null)[]>();

expectTypeOf(selectGroups(signal<unknown[]>([]), (row) => JSON.parse(`${row}`)).keys()).toEqualTypeOf<
  readonly GroupKey[]
>();

// @ts-expect-error No task has this status.
columns.count('closed');
// @ts-expect-error An object is no key.
selectGroups(tasks, (task) => task.refs);

interface User {
  _id: string;
  refs?: { tasks?: Task[] };
}
type Users = EntityState<User, { tasks: Task[] }>;

new EntityStore<Users, User, { tasks: Task[] }>({}, { relations: { tasks: { table: 'tasks', inverse: 'tags' } } });
// @ts-expect-error A task has no such field.
new EntityStore<Users, User, { tasks: Task[] }>({}, { relations: { tasks: { table: 'tasks', inverse: 'owner' } } });
