import { Injectable, type Signal } from '@angular/core';
import { expectTypeOf } from 'expect-type';
import {
  type EntityState,
  EntityStore,
  type Id,
  type OnCombineRefs,
  type ReferencesIdDictionary,
  type WithRefs,
} from 'ngx-refstore';
import type { Observable } from 'rxjs';

interface User {
  _id: string;
  name: string;
}
interface Task {
  _id: string;
  title: string;
  assignee: string;
  reviewer_id?: string;
  refs?: { assignee: User; reviewer?: User };
}
interface References {
  users: User[];
  project: { name: string; color: string };
}
interface State extends EntityState<Task, References> {
  filter: string;
}

@Injectable()
class Tasks extends EntityStore<State, Task, References> implements OnCombineRefs<Task, References> {
  constructor() {
    super({ filter: '' }, { relations: { assignee: 'users', reviewer: { table: 'users', key: 'reviewer_id' } } });
  }

  onCombineRefs(task: WithRefs<Task>, idMap: ReferencesIdDictionary<References>, references: References) {
    task.refs.assignee = idMap.users[task.assignee];
    expectTypeOf(references.users).toEqualTypeOf<User[]>();
    // @ts-expect-error There is no such table.
    void idMap.teams;
  }
}

export class TakesPlainTask extends EntityStore<State, Task, References> implements OnCombineRefs<Task, References> {
  onCombineRefs(task: Task, idMap: ReferencesIdDictionary<References>) {
    task.refs = { assignee: idMap.users[task.assignee] };
  }
}

const store = new Tasks();

expectTypeOf(store.entities).toEqualTypeOf<Signal<readonly Task[]>>();
expectTypeOf(store.entitiesWithRefs$).toEqualTypeOf<Observable<readonly WithRefs<Task>[]>>();
expectTypeOf(store.entitiesWithRefs()[0].refs.assignee).toEqualTypeOf<User>();
expectTypeOf(store.entitiesWithRefs()[0].refs.reviewer).toEqualTypeOf<User | undefined>();
expectTypeOf(store.activeId()).toEqualTypeOf<Id | null>();
expectTypeOf(store.activeEntity()).toEqualTypeOf<Task | null>();
expectTypeOf(store.selectEntityWithRefs(() => 'a')()).toEqualTypeOf<WithRefs<Task> | undefined>();
expectTypeOf(store.getEntityById(1)).toEqualTypeOf<Task | null>();
// @ts-expect-error The arrays are read-only.
store.entities().sort();

store.update({ filter: 'x', entities: store.entities() });
store.update((state) => ({ filter: state.filter }));
store.update(
  (task) => task.title === '',
  (task) => ({ title: task._id }),
);
// @ts-expect-error The state has no such key.
store.update({ title: 'x' });
// @ts-expect-error A task has no such field.
store.update('a', { filter: 'x' });
// @ts-expect-error A task needs its other fields.
store.add({ _id: 'a' });

store.updateReferences({ users: [{ _id: 'u' }], project: { color: 'red' } });
store.updateReferences({ users: { _id: 'u', name: 'x' } });
// @ts-expect-error A name is text.
store.updateReferences({ users: [{ _id: 'u', name: 1 }] });
store.initializeWithReferences([], { users: { _id: 'u', name: 'x' } });
// @ts-expect-error Replacing has no stored user to take the name from.
store.initializeWithReferences([], { users: [{ _id: 'u' }] });
// @ts-expect-error There is no such table.
store.updateReferences({ people: [] });
store.getEntityById(store.activeId());
// @ts-expect-error The project is no table.
store.removeReferences('project', 'p');

type Options = ConstructorParameters<typeof EntityStore<State, Task, References>>[1];
export const wrongOptions: Options[] = [
  // @ts-expect-error A task has no such field.
  { idKey: 'id' },
  // @ts-expect-error A user has no such field.
  { referencesIdKeys: { users: 'uid' } },
  // @ts-expect-error There is no such table.
  { relations: { assignee: 'people' } },
  // @ts-expect-error `refs` has no such member.
  { relations: { owner: 'users' } },
  // @ts-expect-error The task has no field `reviewer`, so the relation must name its key.
  { relations: { reviewer: 'users' } },
];

// An entity need not declare `refs`, nor a store its references.
const users = new EntityStore<EntityState<User, References>, User, References>({}, { relations: { name: 'users' } });
expectTypeOf(users.entitiesWithRefs()[0].refs).toEqualTypeOf<Record<string, unknown>>();
expectTypeOf(new EntityStore<EntityState<User>, User>({}).entity()).toEqualTypeOf<User | undefined>();

// A base class that leaves its types open needs no cast.
export abstract class Crud<T extends { _id: string }, R extends { users: User[] }> extends EntityStore<
  EntityState<T, R>,
  T,
  R
> {
  onCombineRefs(entity: WithRefs<T>, idMap: ReferencesIdDictionary<R>): User {
    return idMap.users[entity._id];
  }

  receive(entity: T, references: R, some: Partial<R>) {
    this.initializeWithReferences([entity], references);
    this.addWithReferences(entity, references);
    this.updateWithReferences(entity._id, entity, references);
    this.updateReferences(some);
  }
}
