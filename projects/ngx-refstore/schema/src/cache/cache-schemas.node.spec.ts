import { denormalize, Entity, normalize, schema } from 'ngx-refstore/schema';
import { thrownBy } from '../schema.fixture';

class User extends Entity {
  id = 0;
  static override key = 'User';
}
class Task extends Entity {
  id = 0;
  owner = User.fromJS();
  reviewer: User | null = null;
  watchers: User[] = [];
  static override key = 'Task';
  static override schema = { owner: User, reviewer: User, watchers: new schema.Collection([User]) };
}

const ids = (records: readonly { id: number }[] | undefined) => records?.map(({ id }) => id);
const tasks = [
  { id: 1, owner: { id: 1 }, reviewer: { id: 2 }, watchers: [{ id: 2 }, { id: 3 }] },
  { id: 2, owner: { id: 3 }, watchers: [] },
];

describe('Collection', () => {
  it('is stored by itself, one list for each owner', () => {
    const list = new schema.Collection([Task], { key: 'tasks' });
    const { result, entities } = normalize(tasks, list);
    expect(entities['[tasks]']).toEqual({ [result]: [1, 2] });
    expect(denormalize(result, list, entities)?.map((task) => ids(task.watchers))).toEqual([[2, 3], []]);
  });

  it('keeps the lists of two Collections apart', () => {
    const both = { open: new schema.Collection([Task]), archived: new schema.Collection([Task]) };
    const { result, entities } = normalize({ open: [tasks[0]], archived: [tasks[1]] }, both);
    const read = denormalize(result, both, entities);
    expect([ids(read?.open), ids(read?.archived)]).toEqual([[1], [2]]);
  });

  it('refuses a response that is no array, even of a plain definition', () => {
    const list = new schema.Collection([new schema.Entity('users')]);
    expect(thrownBy(() => normalize({ a: { id: 1 } }, list)).message).toContain(
      'users: data is an Object, but must be a list',
    );
  });

  it('has adders that write the record', () => {
    expect(normalize({ id: 5 }, new schema.Collection([User]).push)).toEqual({
      result: 5,
      entities: { User: { 5: { id: 5 } } },
    });
  });
});

it('All is every stored record, and undefined without a table', () => {
  const all = new schema.All(User);
  expect([
    ids(denormalize(undefined, all, normalize(tasks, [Task]).entities)),
    denormalize(undefined, all, {}),
  ]).toEqual([[1, 2, 3], undefined]);
});

it('Query writes as its schema does, and reads whole records through its function', () => {
  const owners = new schema.Query([Task], (list) => list.map((task) => task.owner.id));
  const { result, entities } = normalize(tasks, owners);
  expect([result, denormalize(result, owners, entities)]).toEqual([
    [1, 2],
    [1, 3],
  ]);
});

describe('Invalidate', () => {
  function without(...gone: unknown[]) {
    const { entities } = normalize(tasks, [Task]);
    const deleted = normalize(gone, [new schema.Invalidate(User)]).entities;
    return { ...entities, User: { ...entities['User'], ...deleted['User'] } };
  }

  it('takes a record out of lists and optional fields', () => {
    const [task] = denormalize([1], [Task], without({ id: 2 }))!;
    expect([task.reviewer, ids(task.watchers)]).toEqual([undefined, [3]]);
    expect(denormalize({ a: 1, b: 2 }, new schema.Values(User), without(2))).toEqual({ a: { id: 1 } });
  });

  it('makes the whole value invalid in a required place', () => {
    expect([denormalize(3, User, without(3)), denormalize([1, 2], [Task], without(3))]).toEqual([undefined, undefined]);
  });

  it('takes a bare id, and refuses a record without one', () => {
    expect(normalize('a', new schema.Invalidate(User)).result).toBe('a');
    expect(thrownBy(() => normalize({}, new schema.Invalidate(User))).code).toBe('MISSING_ID');
  });
});
