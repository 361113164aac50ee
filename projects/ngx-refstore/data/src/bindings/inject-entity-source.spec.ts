import { TestBed } from '@angular/core/testing';
import { type EntityState, EntityStore, type OnCombineRefs } from 'ngx-refstore';
import { injectData, injectEntitySource, provideDataClient, withDefaults, withManagers } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { schema } from 'ngx-refstore/schema';
import {
  ann,
  bob,
  collect,
  controller,
  fakeApi,
  mount,
  reportedErrors,
  settle,
  start,
  Task,
  task,
  thrownBy,
  User,
} from '../../test/data.fixture';

interface Card {
  _id: string;
  owner: number | string;
  refs?: { owner?: User; names?: string[] };
}
interface References {
  users: User[];
}

class Cards extends EntityStore<EntityState<Card, References>, Card, References> {
  onCombineRefs?: OnCombineRefs<Card, References>['onCombineRefs'];

  constructor() {
    super({}, { relations: { owner: 'users' }, referenceSources: { users: injectEntitySource(User) } });
    const cards = [
      { _id: 'a', owner: 1 },
      { _id: 'b', owner: '2' },
      { _id: 'c', owner: 1 },
    ];
    this.initializeWithReferences(cards, { users: [ann, bob] });
  }

  owners() {
    return this.entitiesWithRefs().map(({ refs }) => refs.owner?.name);
  }
}

const cards = () => mount(() => new Cards());
const cachedNames = () => Object.values(controller().getState().entities['User'] ?? {}).map(({ name }) => name);

afterEach(() => jest.useRealTimers());

it('joins the very objects that responses hold, and keeps no copy', async () => {
  const api = fakeApi();
  const store = cards().ref;
  const shown = mount(() => injectData(api.get, 7)).ref;
  await api.last().answer(task(7));
  expect(store.entitiesWithRefs()[0].refs.owner).toBeInstanceOf(User);
  expect(store.entitiesWithRefs()[0].refs.owner).toBe(shown.value()?.assignee);
  expect(store.snapshot.references).toEqual({});

  store.updateReferences({ users: { id: 1, name: 'Anna' } });
  expect(shown.value()?.assignee?.name).toBe('Anna');
});

it('renews just the rows that read a changed record, and tells Observables at once', () => {
  const store = cards().ref;
  const seen = collect(store.entitiesWithRefs$);
  void controller().set(User, { id: 2, name: 'Rob' });
  void controller().set(User, { id: 9, name: 'Nobody' });
  const [before, after] = seen.values;
  expect(seen.values).toHaveLength(2);
  expect(after.map((row, index) => row === before[index] || row.refs.owner?.name)).toEqual([true, 'Rob', true]);
});

it('renews a row when a record nested in the one that it read changes', () => {
  interface Pin {
    _id: string;
    task: number;
    refs?: { task?: Task };
  }
  const pins = mount(
    () =>
      new EntityStore<EntityState<Pin, { tasks: Task[] }>, Pin, { tasks: Task[] }>(
        { entities: [1, 2].map((id) => ({ _id: `pin${id}`, task: id })) },
        { relations: { task: 'tasks' }, referenceSources: { tasks: () => injectEntitySource(Task) } },
      ),
  ).ref;
  void controller().set([Task], [task(1), task(2, { assignee: bob })]);
  const before = pins.entitiesWithRefs();
  void controller().set(User, { id: 2, name: 'Rob' });
  const after = pins.entitiesWithRefs();
  expect(after.map((row, index) => row === before[index] || row.refs.task?.assignee?.name)).toEqual([true, 'Rob']);
});

it('shows an optimistic change, and rolls it back', async () => {
  const api = fakeApi();
  const rename = new Endpoint(api.send<[number, string]>('rename'), {
    schema: User,
    sideEffect: true,
    getOptimisticResponse: (_, id, name) => ({ id, name }),
  });
  const seen = collect(cards().ref.entitiesWithRefs$);
  void start(rename, 1, 'Anna');
  expect(seen.values).toHaveLength(2);
  await api.last().fail(new Error('refused'));
  expect(seen.values.map((rows) => rows[2].refs.owner?.name)).toEqual(['Ann', 'Anna', 'Ann']);
});

it('does not take a guess for confirmed when its record is passed back in', async () => {
  const api = fakeApi();
  const rename = new Endpoint(api.send<[string]>('rename'), {
    schema: User,
    sideEffect: true,
    getOptimisticResponse: (_, name) => ({ id: 1, name }),
  });
  const store = cards().ref;
  void start(rename, 'Anna');
  const picked = store.entitiesWithRefs()[0].refs.owner as User;
  store.updateWithReferences('b', { owner: picked.id }, { users: [picked, User.fromJS({ id: 3, name: 'Cy' })] });
  await api.last().fail(new Error('refused'));
  expect(store.owners()).toEqual(['Ann', 'Ann', 'Ann']);
  expect(cachedNames()).toEqual(['Ann', 'Bob', 'Cy']);
});

it('reads a deleted record as absent, also in a whole table, and none after a reset', () => {
  const store = cards().ref;
  store.onCombineRefs = (card, idMap, { users }) =>
    (card.refs.names = [...Object.values(idMap.users), ...users].map(({ name }) => name));
  expect(store.entitiesWithRefs()[0].refs.names).toEqual(['Ann', 'Bob', 'Ann', 'Bob']);
  void controller().set(new schema.Invalidate(User), 2);
  expect(store.owners()).toEqual(['Ann', undefined, 'Ann']);
  expect(store.entitiesWithRefs()[0].refs.names).toEqual(['Ann', 'Ann']);

  void controller().resetEntireStore();
  expect(store.entitiesWithRefs()[0].refs).toEqual({ owner: undefined, names: [] });
  void controller().set(User, ann);
  expect(store.entitiesWithRefs()[0].refs).toEqual({ owner: ann, names: ['Ann', 'Ann'] });
});

describe('a write is whole or not at all', () => {
  const news = {
    users: [
      { id: 1, name: 'Anna' },
      { id: 3, name: 'Cy' },
    ],
  };

  it('leaves the store as it was if the cache refuses a record', () => {
    const store = cards().ref;
    const error = thrownBy(() => store.addWithReferences({ _id: 'd', owner: 3 }, { users: [{ name: 'Cy' }] }));
    expect(error).toMatchObject({ code: 'MISSING_ID' });
    expect(store.owners()).toEqual(['Ann', 'Bob', 'Ann']);
  });

  it('takes the records back out of the cache if the batch fails, so that a slow read still lands', async () => {
    const api = fakeApi();
    const store = cards().ref;
    void start(api.user, 1);
    let seenInside;
    thrownBy(() =>
      store.batch(() => {
        store.addWithReferences({ _id: 'd', owner: 3 }, news);
        seenInside = store.owners();
        store.update(null as never);
      }),
    );
    expect(seenInside).toEqual(['Anna', 'Bob', 'Anna', 'Cy']);
    expect([store.owners(), cachedNames()]).toEqual([
      ['Ann', 'Bob', 'Ann'],
      ['Ann', 'Bob'],
    ]);
    await api.last().answer({ id: 1, name: 'Annie' });
    expect(store.owners()).toEqual(['Annie', 'Bob', 'Annie']);
  });

  it('leaves a response that was stored inside a failing batch as it is', () => {
    const api = fakeApi();
    const store = cards().ref;
    thrownBy(() =>
      store.batch(() => {
        store.updateReferences(news);
        void controller().setResponse(api.user, 1, { id: 1, name: 'Annie' });
        store.update(null as never);
      }),
    );
    expect(controller().getResponse(api.user, 1)).toMatchObject({ data: { name: 'Annie' }, stale: false });
    expect([store.owners(), cachedNames()]).toEqual([
      ['Annie', 'Bob', 'Annie'],
      ['Annie', 'Bob'],
    ]);
  });

  it('reports a merge that a manager refuses later', async () => {
    const errors = reportedErrors();
    const refuse = () => ({ middleware: () => () => () => Promise.reject('refused') });
    TestBed.configureTestingModule({ providers: [provideDataClient(withManagers(refuse))] });
    cards();
    await settle();
    expect(errors).toEqual(['refused']);
  });
});

describe('collection', () => {
  const longAfter = () => jest.advanceTimersByTime(5000);
  beforeEach(() => {
    jest.useFakeTimers();
    TestBed.configureTestingModule({ providers: [provideDataClient(withDefaults({ gcTime: 1000 }))] });
  });

  it('keeps what the rows read, even if nobody has looked at them yet, and drops the rest', () => {
    const store = cards().ref;
    store.updateReferences({ users: [{ id: 3, name: 'Cy' }] });
    longAfter();
    expect(cachedNames()).toEqual(['Ann', 'Bob']);

    void controller().set(User, { id: 2, name: 'Rob' });
    longAfter();
    expect(store.owners()).toEqual(['Ann', 'Rob', 'Ann']);
    expect(jest.getTimerCount()).toBe(0);
  });

  it('drops a record after its last row has left, and all after the store has', () => {
    const { ref: store, destroy } = cards();
    longAfter();
    store.remove('b');
    longAfter();
    expect(cachedNames()).toEqual(['Ann']);
    destroy();
    longAfter();
    expect(cachedNames()).toEqual([]);
  });
});

it('needs an injection context, and an entity', () => {
  expect(thrownBy(() => injectEntitySource(User))).toMatchObject({ code: 'NO_INJECTION_CONTEXT' });
  expect(thrownBy(() => mount(() => injectEntitySource([User])))).toMatchObject({ code: 'INVALID_SCHEMA' });
});
