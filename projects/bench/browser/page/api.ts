import { nest, type NestedTask } from '../../src/nested-payload';
import { type Payload, payloadOf, type Task, type User } from '../../src/payload';
import { SAVE_DELAY_MS } from '../protocol';
import { nextTask } from './waits';

/**
 * The server, inside the page: a real one would add the same time, and much noise, to every contestant. Each answer is
 * parsed from JSON in a later task. Its records are also the truth that the page is checked against.
 */
export class Api {
  readonly tasks: readonly Task[];
  readonly users: ReadonlyMap<string, User>;
  requests = 0;
  delayed = false;
  readonly #bodies = new Map<'flat' | 'nested', string>();

  constructor(rows: number) {
    const { data, references } = payloadOf(rows)();
    const needed = new Set(data.flatMap((task) => [task.assignee, task.created_by]));
    this.tasks = data;
    this.users = new Map(references.users.filter(({ _id }) => needed.has(_id)).map((user) => [user._id, user]));
  }

  getTasksWithReferences(): Promise<Payload> {
    return this.#answer(() => this.#body('flat'));
  }

  getNestedTasks(): Promise<NestedTask[]> {
    return this.#answer(() => this.#body('nested'));
  }

  putUser(user: User): Promise<User> {
    this.change(this.user(user._id), user);
    return this.#answer(() => JSON.stringify(user));
  }

  user(id: string): User {
    const user = this.users.get(id);
    if (!user) throw new Error(`The server has no user ${id}.`);
    return user;
  }

  change<T extends Task | User>(record: T, fields: Partial<T>): void {
    Object.assign(record, fields);
    this.#bodies.clear();
  }

  /** Does the server's share of the next read ahead of time. */
  prepare(): void {
    this.#body('flat');
    this.#body('nested');
  }

  #body(shape: 'flat' | 'nested'): string {
    let body = this.#bodies.get(shape);
    if (!body) {
      const payload = { data: [...this.tasks], references: { users: [...this.users.values()] } };
      this.#bodies.set(shape, (body = JSON.stringify(shape === 'flat' ? payload : nest(payload))));
    }
    return body;
  }

  async #answer<T>(write: () => string): Promise<T> {
    this.requests++;
    // Begun first, so that the time to write a body passes within the delay.
    const arrival = this.delayed ? new Promise((resolve) => setTimeout(resolve, SAVE_DELAY_MS)) : nextTask();
    const body = write();
    await arrival;
    return JSON.parse(body) as T;
  }
}
