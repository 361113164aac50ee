import { type EntityState, EntityStore } from 'ngx-refstore';
import { thrownBy } from '../store/store.fixture';

interface Row {
  _id: number;
  name: string;
}

interface Tables {
  users: Row[];
}

type State = EntityState<Row, Tables>;
type Store = EntityStore<State, Row, Tables>;

const [ada, bob]: Row[] = JSON.parse('[{"_id":9007199254740992,"name":"Ada"},{"_id":9007199254740993,"name":"Bob"}]');
const storeOf = (entities: Row[]): Store =>
  new EntityStore<State, Row, Tables>({ entities, references: { users: entities } });

it.each<[string, Row[], (store: Store) => void]>([
  ['in a first load', [], (store) => store.initialize([ada, bob])],
  ['in a later load', [ada], (store) => store.initialize([ada, bob])],
  ['when the second is added', [ada], (store) => store.add(bob)],
  ['in a reference table', [ada], (store) => store.updateReferences({ users: [bob] })],
])('refuses to make one record of two whose ids were rounded: %s', (_, held, write) => {
  const store = storeOf(held);
  const before = store.snapshot;
  expect(thrownBy(() => write(store))).toMatchObject({
    code: 'UNSAFE_ID',
    message: expect.stringMatching(/"_id" of two \w+ is 9007199254740992.*as strings/),
  });
  expect(store.snapshot).toEqual(before);
});

it('loads and edits a row that has such an id to itself', () => {
  const store = storeOf([ada]);
  store.initialize([ada]);
  store.update(ada._id, { name: 'Ada L.' });
  expect(store.entities()).toEqual([{ ...ada, name: 'Ada L.' }]);
});
