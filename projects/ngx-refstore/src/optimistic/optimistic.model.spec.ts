import fc from 'fast-check';
import {
  beginOptimistic,
  type EntityState,
  EntityStore,
  type OptimisticChange,
  selectGroups,
  selectPending,
  selectRows,
  trackHistory,
} from 'ngx-refstore';
import { stableJson } from 'ngx-refstore/internal';
import { open, stateIn } from '../../persist/src/persist.fixture';
import { collect } from '../store/store.fixture';
import { type Change, type Item, type NaiveGuess, NaiveList } from './naive-list.fixture';

type Joined = Item & { refs?: { owner?: Item } };
type State = EntityState<Joined, { users: Item[] }>;
type List = EntityStore<State, Joined, { users: Item[] }>;

const IDS = ['a', 'b', 'c', 'd', 'n0', 'n1', 'n2', 'real-n0', 'real-n1'];
const item = (_id: string, text = _id): Item => ({ _id, text, votes: 0, owner: 'a' });
const id = fc.constantFrom(...IDS);
const text = fc.constantFrom('x', 'y', 'z');
const at = fc.constantFrom('first' as const, 'last' as const);
const side = fc.constantFrom(0, 0, 1);

const edit = fc.oneof(
  fc.record({
    type: fc.constant('set' as const),
    id,
    fields: fc
      .oneof(fc.record({ text }), fc.record({ owner: id }), fc.record({ votes: fc.nat(9) }))
      .map((fields) => ({ ...fields })),
  }),
  fc.record({ type: fc.constant('vote' as const), id }),
);
const change = fc.oneof(
  { weight: 4, arbitrary: edit },
  fc.record({ type: fc.constant('remove' as const), id }),
  fc.record({ type: fc.constant('move' as const), id, to: fc.nat(6) }),
);
const create = fc.record({ type: fc.constant('create' as const), at });
const push = fc.record({
  type: fc.constant('add' as const),
  item: fc.tuple(id, text).map((args) => item(...args)),
  at,
});

const step = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.record({
      kind: fc.constant('guess' as const),
      changes: fc.array(fc.tuple(side, fc.oneof({ weight: 3, arbitrary: change }, create)), {
        minLength: 1,
        maxLength: 3,
      }),
    }),
  },
  {
    weight: 3,
    arbitrary: fc.record({
      kind: fc.constant('commit' as const),
      which: fc.nat(),
      answer: fc.array(edit, { maxLength: 2 }),
      givesIds: fc.boolean(),
    }),
  },
  fc.record({ kind: fc.constant('rollback' as const), which: fc.nat() }),
  {
    weight: 3,
    arbitrary: fc.record({
      kind: fc.constant('push' as const),
      side,
      change: fc.oneof({ weight: 2, arbitrary: change }, push),
    }),
  },
  fc.record({
    kind: fc.constant('refetch' as const),
    side,
    ids: fc.shuffledSubarray(IDS.slice(0, 4), { minLength: 2 }),
    text,
  }),
  fc.record({ kind: fc.constant('undo' as const) }),
);
type Step = typeof step extends fc.Arbitrary<infer T> ? T : never;

const json = (value: unknown) => stableJson(value, 'A test');

/** `toEqual` is slow, and is asked only to explain a difference. */
function expectSame(actual: unknown, expected: unknown) {
  if (json(actual) !== json(expected)) expect(actual).toStrictEqual(expected);
}

function write(store: List, change: Change) {
  if (change.type === 'add') store.add(change.item, { prepend: change.at === 'first' });
  else if (change.type === 'set') store.update(change.id, change.fields);
  else if (change.type === 'vote') store.update(change.id, ({ votes }) => ({ votes: votes + 1 }));
  else if (change.type === 'remove') store.remove(change.id);
  else store.move(change.id, change.to);
}

/** Tasks that join users from another store, with views, undo and persistence; and the naive model of it all. */
class World {
  readonly #initial = IDS.slice(0, 4).map((each) => item(each));
  readonly #state: State = { entities: this.#initial };
  readonly #storage = new Map<string, string>();
  readonly #users: List = new EntityStore(this.#state);
  readonly persisted = open(
    (): List =>
      new EntityStore(this.#state, { relations: { owner: 'users' }, referenceSources: { users: this.#users } }),
    {
      storage: {
        getItem: (key) => this.#storage.get(key),
        setItem: (key, value) => void this.#storage.set(key, value),
        removeItem: (key) => void this.#storage.delete(key),
      },
    },
  );
  readonly #tasks = this.persisted.store;
  readonly #stores = [this.#tasks, this.#users];
  readonly #history = trackHistory(this.#tasks);
  readonly #emitted = collect(this.#tasks.entities$).values;
  readonly #popular = selectRows(this.#tasks, { where: (task) => task.votes > 0, orderBy: (task) => task.votes });
  readonly #byOwner = selectGroups(this.#tasks, (task) => task.refs.owner?.text ?? 'nobody');
  readonly #pending = this.#stores.map((store) => IDS.map((each) => selectPending(store, each)));

  readonly #models = [new NaiveList(this.#initial), new NaiveList(this.#initial)];
  readonly #past: Item[][] = [];
  readonly guesses: { real: OptimisticChange; naive: NaiveGuess; side: number }[] = [];
  #ranks = 0;
  #created = 0;

  async take(step: Step, failsFirst: boolean) {
    const [model] = this.#models;
    const before = { confirmed: model.confirmed(), rows: this.#tasks.entities(), emitted: this.#emitted.length };
    const [real, naive] = this.#plan(step);
    if (failsFirst) {
      expect(() => this.#tasks.batch(() => (real(), this.#read(), JSON.parse('{')))).toThrow(SyntaxError);
      expect(this.#tasks.entities()).toBe(before.rows);
    }
    real();
    naive();
    if (step.kind !== 'undo' && json(before.confirmed) !== json(model.confirmed())) this.#past.push(before.confirmed);

    const [tasks, users] = this.#models.map((each) => each.shown());
    const joined = tasks.map((task) => ({ ...task, refs: { owner: users.find(({ _id }) => _id === task.owner) } }));
    expectSame(this.#read(), {
      users,
      joined,
      popular: joined.filter(({ votes }) => votes).sort((a, b) => a.votes - b.votes),
      ofX: joined.filter(({ refs }) => refs.owner?.text === 'x'),
      pending: this.#models.map((each) => IDS.map((id) => each.isPending(id))),
    });
    await this.persisted.flush();
    expect(json(stateIn(this.#storage.get('k'))?.entities ?? this.#initial)).toBe(json(model.confirmed()));
    expect(this.#history.canUndo()).toBe(this.#past.length > 0);
    expect(this.#emitted.length - before.emitted).toBeLessThan(2);
    // As in any batch, two writes that cancel out leave a new object.
    if ((step.kind === 'guess' && step.changes.length > 1) || (step.kind === 'commit' && step.answer.length)) return;
    expect(this.#emitted.length - before.emitted).toBe(Number(json(before.rows) !== json(tasks)));
    const renewed = before.rows.filter(
      (row) => this.#tasks.getEntityById(row._id) !== row && json(this.#tasks.getEntityById(row._id)) === json(row),
    );
    expect(renewed).toEqual([]);
  }

  #read() {
    return {
      users: this.#users.entities(),
      joined: this.#tasks.entitiesWithRefs(),
      popular: this.#popular(),
      ofX: this.#byOwner.rows('x'),
      pending: this.#pending.map((signals) => signals.map((isPending) => isPending())),
    };
  }

  /** A step for the stores, which may be made twice, and the same for the models. */
  #plan(step: Step): [real: () => void, naive: () => void] {
    const [stores, models] = [this.#stores, this.#models];
    if (step.kind === 'push')
      return [() => write(stores[step.side], step.change), () => models[step.side].write(step.change)];
    if (step.kind === 'refetch') {
      const items = step.ids.map((each, index) => item(each, index ? each : step.text));
      return [() => stores[step.side].initialize(items), () => models[step.side].load(items)];
    }
    if (step.kind === 'undo') return [this.#history.undo, () => this.#past.length && models[0].load(this.#past.pop()!)];
    if (step.kind === 'guess') {
      const changes = step.changes.map(([side, change]): [number, Change] => [
        side,
        change.type === 'create' ? { type: 'add', item: item(this.#newId()), at: change.at } : change,
      ]);
      const naive: NaiveGuess = { rank: ++this.#ranks, status: 'pending' };
      let real: OptimisticChange;
      return [
        () => (real = beginOptimistic(() => changes.forEach(([side, change]) => write(stores[side], change)))),
        () => {
          for (const [side, change] of changes) models[side].guess(naive, change);
          this.guesses.push({ real, naive, side: changes[0][0] });
        },
      ];
    }

    const [guess] = this.guesses.splice(step.which % this.guesses.length, 1);
    if (!guess) return [() => undefined, () => undefined];
    const end = (status: NaiveGuess['status']) => {
      guess.naive.status = status;
      for (const model of models) model.settle();
    };
    if (step.kind === 'rollback') return [guess.real.rollback, () => end('gone')];
    const [store, model] = [stores[guess.side], models[guess.side]];
    const added = step.givesIds ? model.addedBy(guess.naive) : [];
    return [
      () =>
        guess.real.commit(() => {
          for (const change of step.answer) write(store, change);
          for (const each of added) store.update(each, { _id: `real-${each}` });
        }),
      () => {
        end('confirmed');
        for (const change of step.answer) model.guess(guess.naive, change);
        for (const each of added) model.rename(guess.naive, each, `real-${each}`);
      },
    ];
  }

  /** The first few are among those that the steps name, unless a push has taken them. */
  #newId(): string {
    const fresh = `n${this.#created++}`;
    return this.#models.some((model) => model.knows(fresh)) ? this.#newId() : fresh;
  }
}

test('random guesses, answers, pushes and refetches over two stores give what a naive model gives', async () => {
  const steps = fc.array(fc.tuple(step, fc.constantFrom(false, false, false, true)), { maxLength: 40, size: 'max' });
  const property = fc.asyncProperty(steps, async (history) => {
    const world = new World();
    try {
      for (const [each, failsFirst] of history) await world.take(each, failsFirst);
      while (world.guesses.length) await world.take({ kind: 'rollback', which: 0 }, false);
    } finally {
      world.persisted.destroy();
    }
  });
  await fc.assert(property, { seed: 17, numRuns: Number(process.env['HISTORIES'] ?? 120) });
}, 600_000);
