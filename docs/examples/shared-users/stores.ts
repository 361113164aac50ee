import { inject, Injectable } from '@angular/core';
import { type EntityState, EntityStore } from 'ngx-refstore';

interface User {
  _id: string;
  name: string;
}

interface Task {
  _id: string;
  title: string;
  assignee: string;
  refs?: { assignee: User };
}

interface Comment {
  _id: string;
  text: string;
  author: string;
  refs?: { author: User };
}

interface Tables {
  users: User[];
}

@Injectable()
export class UsersStore extends EntityStore<EntityState<User>, User> {
  constructor() {
    super({
      entities: [
        { _id: 'u1', name: 'Ada' },
        { _id: 'u2', name: 'Grace' },
      ],
    });
  }
}

@Injectable()
export class TasksStore extends EntityStore<EntityState<Task, Tables>, Task, Tables> {
  constructor() {
    super(
      {
        entities: [
          { _id: 't1', title: 'Draft the API', assignee: 'u1' },
          { _id: 't2', title: 'Fix the login', assignee: 'u2' },
        ],
      },
      {
        relations: { assignee: 'users' },
        referenceSources: { users: inject(UsersStore) },
      },
    );
  }
}

@Injectable()
export class CommentsStore extends EntityStore<
  EntityState<Comment, Tables>,
  Comment,
  Tables
> {
  constructor() {
    super(
      { entities: [{ _id: 'c1', text: 'Ready for review', author: 'u1' }] },
      {
        relations: { author: 'users' },
        referenceSources: { users: inject(UsersStore) },
      },
    );
  }

  /** Writes what a server would send: a comment, and its author as she is now. */
  loadComment(): void {
    this.addWithReferences(
      { _id: 'c2', text: 'Looks good', author: 'u2' },
      { users: [{ _id: 'u2', name: 'Grace Hopper' }] },
    );
  }
}
