import { MergeReferencesStrategy } from 'ngx-refstore';
import { board, loadedTasks, Tasks } from '../entity/tasks.fixture';
import { thrownBy } from '../store/store.fixture';

it('merges a table by id, field by field', () => {
  const store = loadedTasks();
  store.updateReferences({
    users: [
      { _id: 'u3', name: 'Cy' },
      { _id: 'u1', team: 't' },
    ],
  });
  expect(store.snapshot.references?.users).toEqual([
    { _id: 'u1', name: 'Ann', team: 't' },
    { _id: 'u2', name: 'Bob' },
    { _id: 'u3', name: 'Cy' },
  ]);
});

it('takes one record in place of an array', () => {
  const store = new Tasks({}, { relations: { assignee: 'users' } });
  for (const user of board().users) store.updateReferences({ users: user });
  expect(store.snapshot.references).toEqual({ users: board().users });
});

it('removes a record that came alone before its table was known', () => {
  const store = new Tasks({ entities: board().entities });
  for (const user of board().users) store.updateReferences({ users: user });
  store.removeReferences('users', 'u2');
  expect(store.assignees()).toEqual(['Ann', undefined, 'Ann']);
  expect(store.snapshot.references).toEqual({ users: [{ _id: 'u1', name: 'Ann' }] });
});

it('empties a table that is replaced by null', () => {
  const store = loadedTasks((task, _, { users }) => (task.refs.note = users.length));
  store.initializeWithReferences(board().entities, JSON.parse('{ "users": null }'));
  expect([store.entitiesWithRefs()[0].refs.note, store.snapshot.references]).toEqual([0, { users: [] }]);
});

it('keeps records that came one by one before their table was known', () => {
  const store = new Tasks({ entities: board().entities });
  const users = [
    { _id: 'u1', name: 'Ann', team: 't' },
    { _id: 'u2', name: 'Bob' },
  ];
  for (const user of users) store.updateReferences({ users: user });
  expect(store.assignees()).toEqual(['Ann', 'Bob', 'Ann']);
  store.updateReferences({ users: [] });
  expect(store.snapshot.references).toEqual({ users });
});

it('merges into an object-valued entry with an id, until one with another id takes its place', () => {
  const store = new Tasks();
  store.updateReferences({ project: { _id: 'p', name: 'P' } });
  store.updateReferences({ project: { color: 'red' } });
  expect(store.snapshot.references).toEqual({ project: { _id: 'p', name: 'P', color: 'red' } });
  store.updateReferences({ project: { _id: 'q', name: 'Q' } });
  expect(store.snapshot.references).toEqual({ project: { _id: 'q', name: 'Q' } });
});

it('merges an object-valued entry shallowly, and joins again only the rows that read it', () => {
  const store = loadedTasks((task, _, references) => (task.refs.note = task._id === 'a' && references.project.color));
  store.updateReferences({ project: { name: 'P', color: 'red' } });
  store.joined();
  store.updateReferences({ project: { color: 'blue' } });
  expect([store.snapshot.references?.project, store.joined()]).toEqual([{ name: 'P', color: 'blue' }, ['a']]);
  expect(store.entitiesWithRefs()[0].refs.note).toBe('blue');
});

it('merges the references of a write that matches no row', () => {
  const store = loadedTasks();
  store.updateWithReferences('nope', { title: 'X' }, { users: [{ _id: 'u1', name: 'Amy' }] });
  store.updateWithReferences(null, { title: 'X' }, { users: [{ _id: 'u2', name: 'Bea' }] });
  expect([store.assignees(), store.entities()]).toEqual([['Amy', 'Bea', 'Amy'], board().entities]);
});

it('replaces them on initializeWithReferences', () => {
  const store = loadedTasks();
  store.initializeWithReferences(board().entities, { teams: [] });
  expect([store.snapshot.references, store.assignees()[0]]).toEqual([{ teams: [] }, undefined]);
});

it.each([
  [undefined],
  [null],
  [{}],
  [{ users: null }],
  [{ users: undefined }],
  [{ users: [] }],
  [{ users: board().users }],
])('changes nothing for the references %j', (references) => {
  const store = loadedTasks();
  const before = store.snapshot;
  store.updateReferences(references as never);
  store.removeReferences('users', 'nope');
  store.removeReferences('teams', 'u1');
  expect(store.snapshot).toBe(before);
});

it('keeps the array of a table that did not change', () => {
  const store = loadedTasks();
  const users = store.snapshot.references?.users;
  store.updateReferences({ teams: [{ _id: 't' }] });
  expect(store.snapshot.references?.users).toBe(users);
});

it('finds records by referencesIdKeys, with ids as numbers or text', () => {
  const store = new Tasks({}, { referencesIdKeys: { users: 'team' } });
  store.initializeWithReferences([{ _id: 'a', assignee: 7 }], { users: [{ _id: 'u1', team: '7', name: 'Ann' }] });
  store.updateReferences({ users: [{ team: '7', name: 'Amy' }] });
  expect(store.assignees()).toEqual(['Amy']);
  store.removeReferences('users', 7);
  expect(store.assignees()).toEqual([undefined]);
});

it('takes "__proto__" for an ordinary table name', () => {
  const store = loadedTasks();
  store.updateReferences(JSON.parse('{"__proto__": [{"_id": 1}]}'));
  expect(Object.keys(store.snapshot.references!)).toEqual(['users', '__proto__']);
});

describe('mergeReferencesStrategy', () => {
  const references = { users: [{ _id: 'u1', name: 'Amy' }], teams: [{ _id: 't' }] };

  it.each([
    [undefined, ['users', 'teams']],
    [MergeReferencesStrategy.Append, ['users', 'teams']],
    [MergeReferencesStrategy.Ignore, ['users']],
  ])('%p leaves the tables %j', (mergeReferencesStrategy, names) => {
    const store = loadedTasks(undefined, { mergeReferencesStrategy });
    store.updateReferences(references);
    expect([Object.keys(store.snapshot.references!), store.assignees()[0]]).toEqual([names, 'Amy']);
  });

  it('ThrowError refuses the whole write', () => {
    const store = loadedTasks(undefined, { mergeReferencesStrategy: MergeReferencesStrategy.ThrowError });
    const before = store.snapshot;
    const error = thrownBy(() => store.addWithReferences({ _id: 'd' }, references));
    expect([error.code, error.message]).toEqual(['UNKNOWN_TABLE', expect.stringContaining('no table "teams"')]);
    expect(store.snapshot).toBe(before);
  });
});
