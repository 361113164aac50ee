import { type EntityState, EntityStore, type EntityStoreOptions, trackHistory, type WithRefs } from 'ngx-refstore';
import { open, stateIn, storedText } from '../../persist/src/persist.fixture';
import { collect, reportedErrors, thrownBy } from '../store/store.fixture';

interface Row {
  _id: string;
  refs?: { isPinned: boolean };
}
interface Tables {
  pinnedIds?: string[] | null;
  users?: { _id: string; name: string }[];
}
type State = EntityState<Row, Tables>;

class Rows extends EntityStore<State, Row, Tables> {
  constructor(references: Tables, options?: EntityStoreOptions<Row, Tables>) {
    super({ entities: [{ _id: '1' }], references }, options);
  }

  onCombineRefs(row: WithRefs<Row>, _byId: unknown, { pinnedIds }: Tables) {
    row.refs.isPinned = !!pinnedIds?.includes(row._id);
  }
}

it.each([{}, { pinnedIds: [] }, { pinnedIds: ['9'] }])('replaces an array of ids whole, starting from %j', (start) => {
  const store = new Rows(start);
  for (const pinnedIds of [['1'], ['2', '3'], [], ['1'], null]) {
    store.updateReferences({ pinnedIds });
    expect(store.snapshot.references).toEqual({ pinnedIds });
    expect(store.entitiesWithRefs()[0].refs.isPinned).toBe(pinnedIds?.[0] === '1');
  }
});

it('takes ids beside part of a record, and notifies nobody of equal ones', () => {
  const store = new Rows({ pinnedIds: ['1'], users: [{ _id: 'u', name: 'Ada' }] });
  const states = collect(store.state$);
  store.updateReferences({ pinnedIds: ['1'], users: [{ _id: 'u' }] });
  expect(states.values).toHaveLength(1);
});

it('undoes and redoes between an empty array and ids', () => {
  const store = new Rows({ pinnedIds: [] });
  const history = trackHistory(store);
  store.updateReferences({ pinnedIds: ['1'] });
  history.undo();
  expect(store.snapshot.references).toEqual({ pinnedIds: [] });
  history.redo();
  expect(store.snapshot.references).toEqual({ pinnedIds: ['1'] });
});

it.each([
  ['holds records', () => new Rows({ users: [{ _id: 'u', name: 'Ada' }] })],
  ['an option names', () => new Rows({}, { referencesIdKeys: { users: '_id' } })],
])('refuses ids in place of a table that %s', (_, create) => {
  expect(thrownBy(() => create().updateReferences({ users: ['u'] as never })).code).toBe('INVALID_ARGUMENT');
});

it('is persisted as one value, in a store that began with an empty array', async () => {
  const errors = reportedErrors();
  localStorage.setItem('k', storedText({ entities: [], references: { pinnedIds: ['1'] } }));
  const { store, flush } = open<State, Rows>(() => new Rows({ pinnedIds: [] }));
  expect(store.snapshot.references).toEqual({ pinnedIds: ['1'] });
  store.clear();
  store.updateReferences({ pinnedIds: [] });
  localStorage.setItem('k', storedText({ entities: [], references: { pinnedIds: ['2'] } }));
  await flush();
  expect([stateIn(localStorage.getItem('k')).references, errors]).toEqual([{ pinnedIds: [] }, []]);
});
