import fc from 'fast-check';
import { type EntityState, EntityStore, type Id } from 'ngx-refstore';
import { sameRows, type Task, Tasks } from '../entity/tasks.fixture';
import { thrownBy } from '../store/store.fixture';

interface Person {
  id: Id;
  refs?: { tasks: Task[]; watched: Task[] };
}

class People extends EntityStore<EntityState<Person, { tasks: Task[] }>, Person, { tasks: Task[] }> {
  constructor(source?: Tasks) {
    super(
      { entities: [{ id: 0 }, { id: '1' }, { id: '__proto__' }] },
      {
        idKey: 'id',
        relations: { tasks: { table: 'tasks', inverse: 'assignee' }, watched: { table: 'tasks', inverse: 'watchers' } },
        referenceSources: source && { tasks: source },
      },
    );
  }

  lists(ref: 'tasks' | 'watched' = 'tasks') {
    return this.entitiesWithRefs().map(({ refs }) => refs[ref].map(({ _id }) => _id).join(''));
  }
}

describe.each([
  ['its own', () => undefined],
  ['a source', () => new Tasks()],
])('a table that is %s', (_, source) => {
  function loaded() {
    const people = new People(source());
    const tasks = [
      { _id: 'a', assignee: '0', watchers: [1, '1', 0] },
      { _id: 'b', assignee: 1 },
      { _id: 'c', assignee: 0, watchers: [1] },
      { _id: 'd', assignee: null },
    ];
    people.updateReferences({ tasks });
    return people;
  }

  it('gives the records that name the entity, by an id or in an array', () => {
    const people = loaded();
    expect([people.lists(), people.lists('watched')]).toEqual([
      ['ac', 'b', ''],
      ['a', 'ac', ''],
    ]);
  });

  it("renews two rows when a task is reassigned, and keeps the table's order", () => {
    const people = loaded();
    const before = people.entitiesWithRefs();
    people.updateReferences({ tasks: [{ _id: 'b', assignee: 0 }] });
    expect(people.lists()).toEqual(['abc', '', '']);
    expect(sameRows(before, people.entitiesWithRefs())).toEqual([false, false, true]);
  });

  it('renews one row when its task is edited, and none for a task of nobody', () => {
    const people = loaded();
    const before = people.entitiesWithRefs();
    people.updateReferences({ tasks: [{ _id: 'd', title: 'D' }] });
    expect(people.entitiesWithRefs()).toBe(before);
    people.updateReferences({ tasks: [{ _id: 'b', title: 'B' }] });
    expect(sameRows(before, people.entitiesWithRefs())).toEqual([true, false, true]);
    expect(people.entitiesWithRefs()[1].refs.tasks[0].title).toBe('B');
  });

  it('is as it was after a failed batch', () => {
    const people = loaded();
    const before = people.entitiesWithRefs();
    thrownBy(() =>
      people.batch(() => {
        people.updateReferences({ tasks: [{ _id: 'e', assignee: '__proto__' }] });
        expect(people.lists()).toEqual(['ac', 'b', 'e']);
        people.update(null as never);
      }),
    );
    expect(people.entitiesWithRefs()).toBe(before);
  });
});

it('agrees with a filter through random writes to the source', () => {
  const id = fc.constantFrom(...'abcdefgh');
  const task = fc.record({ _id: id, assignee: fc.constantFrom(0, 1, '1', null) });
  const write = fc.oneof(
    fc.tuple(task, id).map(
      ([task, afterId]) =>
        (tasks: Tasks) =>
          tasks.add(task, { afterId }),
    ),
    fc.tuple(id, fc.nat(8)).map(
      ([id, index]) =>
        (tasks: Tasks) =>
          tasks.move(id, index),
    ),
    id.map((id) => (tasks: Tasks) => tasks.remove(id)),
    fc.array(task).map((all) => (tasks: Tasks) => tasks.initialize(all)),
  );
  const property = fc.property(fc.array(fc.array(write, { maxLength: 3 }), { minLength: 20 }), (turns) => {
    const tasks = new Tasks();
    const people = new People(tasks);
    for (const writes of turns) {
      for (const each of writes) each(tasks);
      const expected = people
        .entities()
        .map(({ id }) => tasks.entities().filter(({ assignee }) => `${assignee}` === `${id}`));
      expect(people.entitiesWithRefs().map(({ refs }) => refs.tasks)).toEqual(expected);
    }
  });
  fc.assert(property, { seed: 20_240_229, numRuns: 60 });
});
