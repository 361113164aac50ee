import { Injectable } from '@angular/core';
import { type EntityState, EntityStore } from 'ngx-refstore';

interface User {
  _id: string;
  name: string;
}

interface Task {
  _id: string;
  title: string;
  assignee: string;
  reviewer: string;
  refs?: { assignee: User; reviewer: User };
}

interface TasksReferences {
  users: User[];
}

const USERS: User[] = [
  { _id: 'u1', name: 'Ada' },
  { _id: 'u2', name: 'Grace' },
  { _id: 'u3', name: 'Linus' },
  { _id: 'u4', name: 'Radia' },
];

const TASKS: Task[] = [
  { _id: 't1', title: 'Draft the API', assignee: 'u1', reviewer: 'u2' },
  { _id: 't2', title: 'Fix the login', assignee: 'u2', reviewer: 'u3' },
  { _id: 't3', title: 'Add search', assignee: 'u3', reviewer: 'u4' },
  { _id: 't4', title: 'Write the tests', assignee: 'u4', reviewer: 'u1' },
  { _id: 't5', title: 'Ship it', assignee: 'u2', reviewer: 'u4' },
];

@Injectable()
export class TasksStore extends EntityStore<
  EntityState<Task, TasksReferences>,
  Task,
  TasksReferences
> {
  readonly users = this.select((state) => state.references?.users ?? []);

  constructor() {
    super(
      { entities: TASKS, references: { users: USERS } },
      { name: 'TasksStore', relations: { assignee: 'users', reviewer: 'users' } },
    );
  }

  renameUser(_id: string, name: string): void {
    this.updateReferences({ users: [{ _id, name }] });
  }
}
