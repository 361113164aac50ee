import { BasicIndex, BTreeIndex, type Collection, count, createLiveQueryCollection, eq } from '@tanstack/db';
import type { User } from '../payload';
import { type Agenda, type Listed, type Open, type Task, TOP, type Viewer } from './agenda';
import { syncedCollection } from './synced-collection';

// The queries leave out the join with the users, as TinyBase's views do. It would only make them slower.

function open<Read>(
  agenda: Agenda,
  select: (tasks: Collection<Task, string>, users: Collection<User, string>) => Read,
): Open<Read> {
  const { collection, write } = syncedCollection(agenda.tasks);
  return { write, read: select(collection, syncedCollection(agenda.users).collection) };
}

/** `toArray` makes a new array each time, so it is asked only after a change, as the bindings to frameworks do. */
function rowsOf(query: { toArray: Listed[]; subscribeChanges(listener: () => void): unknown }): () => Listed[] {
  let rows: Listed[] | undefined;
  query.subscribeChanges(() => (rows = undefined));
  return () => (rows ??= query.toArray);
}

export const tanstackDb: Viewer = {
  name: 'TanStack DB',
  top: (agenda) =>
    open(agenda, (tasks) => {
      tasks.createIndex((task) => task.status, { indexType: BasicIndex });
      // With this one too, a row that enters is four times as fast.
      tasks.createIndex((task) => task.due, { indexType: BTreeIndex });
      return rowsOf(
        createLiveQueryCollection((query) =>
          query
            .from({ task: tasks })
            .where(({ task }) => eq(task.status, 'todo'))
            .orderBy(({ task }) => task.due)
            .limit(TOP),
        ),
      );
    }),
  sorted: (agenda) =>
    open(agenda, (tasks) =>
      rowsOf(createLiveQueryCollection((query) => query.from({ task: tasks }).orderBy(({ task }) => task.due))),
    ),
  counts: (agenda) =>
    open(agenda, (tasks) => {
      const counts = createLiveQueryCollection((query) =>
        query
          .from({ task: tasks })
          .groupBy(({ task }) => task.status)
          .select(({ task }) => ({ status: task.status, count: count(task._id) })),
      );
      counts.subscribeChanges(() => undefined);
      return (status) => counts.get(status)?.count ?? 0;
    }),
  byUser: (agenda) =>
    open(agenda, (tasks, users) => {
      tasks.createIndex((task) => task.assignee, { indexType: BasicIndex });
      const people = createLiveQueryCollection((query) =>
        query.from({ user: users }).select(({ user }) => ({
          _id: user._id,
          tasks: query.from({ task: tasks }).where(({ task }) => eq(task.assignee, user._id)),
        })),
      );
      people.subscribeChanges(() => undefined);
      return (user) => people.get(user)?.tasks.toArray ?? [];
    }),
};
