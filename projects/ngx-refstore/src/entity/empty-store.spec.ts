import { type EntityState, EntityStore } from 'ngx-refstore';

interface Note {
  _id: number;
}
interface Tables {
  users: Note[];
}

class Notes extends EntityStore<EntityState<Note, Tables>, Note, Tables> {
  constructor() {
    super();
    this.setActive(null);
  }
}

it('starts with an empty list if it is given no state', () => {
  expect(new Notes().snapshot).toEqual({ entities: [] });
});

it('needs a state if that has required keys of its own', () => {
  // @ts-expect-error -- `filter` would be undefined.
  expect(new EntityStore<EntityState<Note> & { filter: string }, Note>().snapshot.filter).toBeUndefined();
});

it.each([[[{ _id: 1 }]], [{ _id: 1 }]])('initialize(null) empties a store that held %j', (held) => {
  const store = new Notes();
  store.initialize(held, { count: 1 });
  store.initialize(null);
  expect([store.entities(), store.entity(), store.pagination()]).toEqual([[], undefined, undefined]);
  store.add({ _id: 2 });
  expect(store.entities()).toEqual([{ _id: 2 }]);
});

it('initializeWithReferences takes null too', () => {
  const store = new Notes();
  store.initializeWithReferences(null, { users: [{ _id: 1 }] });
  expect(store.snapshot).toEqual({ entities: [], references: { users: [{ _id: 1 }] } });
});
