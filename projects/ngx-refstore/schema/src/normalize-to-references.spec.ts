import { type EntityState, EntityStore, RefstoreError as RootError } from 'ngx-refstore';
import { buildSchema, entity, normalizeToReferences, RefstoreError, schema } from 'ngx-refstore/schema';

interface User {
  _id: string;
  name: string;
}
interface NestedTask {
  _id: string;
  assignee: User | null;
  parent?: NestedTask;
}
interface Task {
  _id: string;
  assignee: string | null;
  refs?: { assignee?: User };
}

const user = buildSchema(entity<User>().id('_id').name('users'));
const task = buildSchema(entity<NestedTask>().id('_id').name('tasks').prop('assignee', user));
const ann = { _id: 'u1', name: 'Ann' };

it('feeds an EntityStore from a nested response, with no cast', () => {
  interface References {
    users: User[];
  }
  const store = new EntityStore<EntityState<Task, References>, Task, References>(
    {},
    { relations: { assignee: 'users' } },
  );
  const { data, references } = normalizeToReferences(
    [
      { _id: 'b', assignee: ann },
      { _id: 'a', assignee: { _id: 'u1' } },
    ],
    [task],
  );
  expect({ data, references }).toStrictEqual({
    data: [
      { _id: 'b', assignee: 'u1' },
      { _id: 'a', assignee: 'u1' },
    ],
    references: { users: [ann] },
  });
  store.initializeWithReferences(data, references);
  expect(store.entitiesWithRefs()[1].refs.assignee).toEqual(ann);
});

it('gives an empty table where the response has no record', () => {
  expect(normalizeToReferences([], [task])).toStrictEqual({ data: [], references: { users: [] } });
});

it('takes one record, an envelope and a Collection', () => {
  const [nested, flat] = [
    { _id: 'a', assignee: ann },
    { _id: 'a', assignee: 'u1' },
  ];
  expect(normalizeToReferences(nested, task).data).toEqual(flat);
  const envelope = { items: new schema.Collection([task]), total: 0 };
  expect(normalizeToReferences({ items: [nested], total: 9 }, envelope)).toEqual({
    data: { items: [flat], total: 9 },
    references: { users: [ann] },
  });
});

it('lists as references those records of the outer kind that others point at', () => {
  const tree = buildSchema(entity<NestedTask>().id('_id').name('tasks').prop('parent', 'tasks'));
  const { data, references } = normalizeToReferences(
    [{ _id: 'a', parent: { _id: 'b' } }, { _id: 'c', parent: 'a' }, { _id: 'd' }],
    [tree],
  );
  expect([data.map(({ _id }) => _id), references.tasks.map(({ _id }) => _id)]).toEqual([
    ['a', 'c', 'd'],
    ['a', 'b'],
  ]);
});

it('throws the one RefstoreError', () => {
  expect(RefstoreError).toBe(RootError);
  expect(() => normalizeToReferences([{}], [task])).toThrow(RootError);
});
