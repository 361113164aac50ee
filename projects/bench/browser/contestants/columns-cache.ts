// Follows docs/guides/views.md.
import { inject } from '@angular/core';
import { selectGroups } from 'ngx-refstore';
import { Controller, injectEntitySource } from 'ngx-refstore/data';
import { schema } from 'ngx-refstore/schema';
import type { User } from '../../src/payload';
import { type Task, TOP } from '../../src/views/agenda';
import type { ColumnsContestant } from '../page/columns';

type Row = Omit<Task, 'assignee'> & { assignee: User };

const user = new schema.Entity<User>('users', {}, { idAttribute: '_id' });
const task = new schema.Entity<Row>('tasks', { assignee: user }, { idAttribute: '_id' });

export const contestant: ColumnsContestant<Row> = {
  name: 'ngx-refstore cache',
  side: 'ours',
  injectBoard({ tasks, users }) {
    const controller = inject(Controller);
    void controller.set([user], users);
    void controller.set([task], tasks);
    return {
      ...selectGroups(injectEntitySource(task), (row) => row.status, { orderBy: (row) => row.due, limit: TOP }),
      assigneeOf: (row) => row.assignee.name,
      write: (_id, changes) => void controller.set(task, { _id, ...changes }),
    };
  },
};
