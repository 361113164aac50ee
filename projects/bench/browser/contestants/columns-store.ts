// Follows docs/guides/views.md.
import { type EntityState, EntityStore, selectGroups } from 'ngx-refstore';
import type { References, User } from '../../src/payload';
import { type Task, TOP } from '../../src/views/agenda';
import type { ColumnsContestant } from '../page/columns';

type Row = Task & { refs?: { assignee?: User } };

export const contestant: ColumnsContestant<Row> = {
  name: 'ngx-refstore EntityStore',
  side: 'ours',
  injectBoard({ tasks, users }) {
    const store = new EntityStore<EntityState<Row, References>, Row, References>(
      { entities: tasks, references: { users } },
      { relations: { assignee: 'users' } },
    );
    return {
      ...selectGroups(store, (task) => task.status, { orderBy: (task) => task.due, limit: TOP }),
      assigneeOf: (task) => task.refs?.assignee?.name,
      write: (id, changes) => store.update(id, changes),
    };
  },
};
