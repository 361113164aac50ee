import {
  type EntityState,
  EntityStore,
  type EntityStoreOptions,
  type Id,
  type OnCombineRefs,
  type ReferencesIdDictionary,
  type WithRefs,
} from 'ngx-refstore';

export interface User {
  _id: Id;
  name: string;
  team?: string;
}

export interface Task {
  _id: Id;
  title?: string;
  tags?: string[];
  assignee?: Id | null;
  watchers?: Id[];
  owner_id?: Id;
  refs?: { assignee?: User; watchers?: User[]; owner?: User; note?: unknown };
}

export interface References {
  users: User[];
  teams: { _id: string; name: string }[];
  project: { _id?: string; name: string; color?: string };
}

export interface State extends EntityState<Task, References> {
  filter?: string;
}

export type Join = OnCombineRefs<Task, References>['onCombineRefs'];

export class Tasks extends EntityStore<State, Task, References> implements OnCombineRefs<Task, References> {
  /** The ids of the rows joined since `joined()` was last called. */
  #joined: Id[] = [];
  join: Join = (task, { users }) => (task.refs.assignee = users[task.assignee ?? 'nobody']);

  constructor(state: State = { entities: [] }, options: EntityStoreOptions<Task, References> = {}) {
    super(state, options);
  }

  onCombineRefs(task: WithRefs<Task>, idMap: ReferencesIdDictionary<References>, references: References) {
    this.#joined.push(task._id);
    this.join(task, idMap, references);
  }

  /** Reads the joined list, and says for which rows the join had to run. */
  joined() {
    this.entitiesWithRefs();
    return this.#joined.splice(0).sort();
  }

  ids() {
    return this.entities().map((task) => task._id);
  }

  assignees() {
    return this.entitiesWithRefs().map((task) => task.refs.assignee?.name);
  }
}

export const tasks = (...ids: Id[]): Task[] => ids.map((_id) => ({ _id }));

export const board = () => ({
  entities: [
    { _id: 'a', title: 'A', assignee: 'u1' },
    { _id: 'b', title: 'B', assignee: 'u2' },
    { _id: 'c', title: 'C', assignee: 'u1' },
  ] as Task[],
  users: [
    { _id: 'u1', name: 'Ann' },
    { _id: 'u2', name: 'Bob' },
  ] as User[],
});

/** A store with the board in it, whose rows have been joined once. */
export function loadedTasks(join?: Join, options?: EntityStoreOptions<Task, References>) {
  const store = new Tasks(undefined, options);
  if (join) store.join = join;
  const { entities, users } = board();
  store.initializeWithReferences(entities, { users });
  store.joined();
  return store;
}

/** For each position, whether the two arrays hold the same object. */
export const sameRows = (a: readonly unknown[], b: readonly unknown[]) => a.map((row, index) => row === b[index]);
