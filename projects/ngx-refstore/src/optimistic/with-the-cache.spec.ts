import { beginOptimistic, type EntityState, EntityStore } from 'ngx-refstore';
import { injectEntitySource, injectMutation } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { ann, controller, mount, thrownBy, User } from '../../data/test/data.fixture';

interface Card {
  _id: string;
}

const send = jest.fn(async () => ann);
const save = new Endpoint(send, { name: 'save', sideEffect: true, schema: User });

function create() {
  type References = Record<'users', User[]>;
  const referenceSources = { users: injectEntitySource(User) };
  const store = new EntityStore<EntityState<Card, References>, Card, References>(
    { entities: [] },
    { referenceSources },
  );
  return { store, mutation: injectMutation(save) };
}

it.each<[string, (parts: ReturnType<typeof create>) => unknown]>([
  ['set', () => controller().set(User, ann)],
  ['a mutation', () => controller().fetch(save)],
  ['injectMutation', ({ mutation }) => mutation.mutate()],
  ['a reset', () => controller().resetEntireStore()],
  ['a table that lives there', ({ store }) => store.updateReferences({ users: [ann] })],
])('refuses a write to the cache, through %s, and points at getOptimisticResponse', (_, write) => {
  const parts = mount(create).ref;
  const error = thrownBy(() => beginOptimistic(() => void (parts.store.add({ _id: 'a' }), write(parts))));
  expect(error).toMatchObject({ code: 'NOT_OPTIMISTIC', message: expect.stringContaining('getOptimisticResponse') });
  expect([parts.store.entities(), controller().get(User, ann), parts.mutation.pending()]).toEqual([
    [],
    undefined,
    false,
  ]);
  expect(send).not.toHaveBeenCalled();
});

it('lets the answer write to the cache', () => {
  const { store } = mount(create).ref;
  beginOptimistic(() => store.add({ _id: 'a' })).commit(() => store.updateReferences({ users: [ann] }));
  expect(controller().get(User, ann)?.name).toBe('Ann');
});
