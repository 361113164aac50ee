export const STATUSES = ['todo', 'doing', 'done'];
export const USER_IDS = [1, 2];

export interface TaskFields {
  title?: string;
  status?: string;
  assignee?: number | null;
}

export interface UserJson {
  id: number;
  name: string;
}

export interface TaskJson extends Omit<TaskFields, 'assignee'> {
  id: number | string;
  assignee?: UserJson | number | null;
}

/** The truth. A method gives `undefined` where a server would answer 404. */
export class Server {
  lastId = 0;

  readonly #tasks = new Map<number, TaskFields>();
  readonly #names = new Map(USER_IDS.map((id) => [id, `user ${id}`]));

  user(id: number): UserJson {
    return { id, name: this.#names.get(id)! };
  }

  task(id: number): TaskJson | undefined {
    const fields = this.#tasks.get(id);
    return fields && { id, ...fields, assignee: fields.assignee ? this.user(fields.assignee) : null };
  }

  list(status?: string) {
    return [...this.#tasks].flatMap(([id, task]) => (!status || task.status === status ? this.task(id)! : []));
  }

  create(fields: TaskFields) {
    this.#tasks.set(++this.lastId, fields);
    return this.task(this.lastId)!;
  }

  patch(id: number, fields: TaskFields) {
    const before = this.#tasks.get(id);
    if (before) this.#tasks.set(id, { ...before, ...fields });
    return this.task(id);
  }

  remove(id: number) {
    return this.#tasks.delete(id) ? { id } : undefined;
  }

  rename(id: number, name: string) {
    this.#names.set(id, name);
    return this.user(id);
  }
}
