import { createResource, RestEndpoint } from 'ngx-refstore/endpoint';
import { Entity, type EntityMeta, type Schema, schema } from 'ngx-refstore/schema';
import type {
  Change,
  NewComment,
  Priority,
  Status,
  TaskChanges,
  TaskRecord,
  UserRecord,
  WorkloadRecord,
} from '../../contract';

/** A record that both answers and pushed changes bring. Whichever comes last, the newer revision stays. */
abstract class Revised extends Entity {
  id = '';
  revision = 0;

  static override shouldUpdate(_was: EntityMeta, _is: EntityMeta, existing: Revised, incoming: Revised): boolean {
    // An optimistic change has no revision, and passes.
    return !(incoming.revision < existing.revision);
  }
}

export class User extends Revised implements UserRecord {
  static override readonly key = 'users';

  name = '';
  role = '';
}

export class Task extends Revised implements TaskRecord {
  static override readonly key = 'tasks';

  title = '';
  description = '';
  status: Status = 'todo';
  priority: Priority = 'normal';
  assignee = '';
  rank = 0;
}

export class Comment extends Entity {
  static override readonly key = 'comments';
  static override schema = { author: User, createdAt: Date };

  id = '';
  taskId = '';
  text = '';
  /** The API sends an id, and the cache joins the user to it. */
  author: User | null = null;
  /** `null` until the API has taken the comment. */
  createdAt: Date | null = null;
}

export class Workload extends Entity implements WorkloadRecord {
  static override readonly key = 'workloads';

  id = '';
  open = 0;
  done = 0;
}

export const UserResource = createResource({ path: '/api/users/:id', schema: User, optimistic: true });

export const TaskResource = createResource({
  path: '/api/tasks/:id',
  schema: Task,
  body: {} as TaskChanges,
  optimistic: true,
});

// Comments only ever join at the top. Fetching the page again would push the oldest one out of sight.
const comments = new schema.Collection([Comment], { key: 'comments', refetch: 'minimal' });

export const CommentResource = createResource({
  path: '/api/comments/:id',
  schema: Comment,
  searchParams: {} as { taskId: string },
  body: {} as NewComment,
  paginationField: 'page',
  optimistic: true,
}).extend('getList', { schema: { comments, nextPage: null as number | null } });

export const getWorkloads = new RestEndpoint({ path: '/api/workloads', schema: [Workload] });

/** How each pushed change is written to the cache. */
export const CHANGE_SCHEMAS: Record<Change['type'], Schema> = {
  taskSaved: Task,
  taskDeleted: new schema.Invalidate(Task),
  userSaved: User,
  workloadsChanged: [Workload],
  commentAdded: comments.unshift,
};
