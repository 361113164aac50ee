import { beginOptimistic, type EntityState, EntityStore, selectPending, Store, trackHistory } from 'ngx-refstore';
import { collect, reportedErrors, reruns, scoped, thrownBy } from '../store/store.fixture';
import { type Author, type Post, post, Posts, vote } from './posts.fixture';

let store: Posts;
beforeEach(() => void (store = new Posts()));

describe('the writes', () => {
  function writeAll(counter: Store<{ count: number }>) {
    store.add(post('d'), { afterId: 'a' });
    store.update('a', vote);
    store.remove('b');
    store.move('c', 0);
    store.updateReferences({ authors: [{ _id: 'bob', name: 'Bob' }], site: { name: 'Blog' }, tags: ['new'] });
    store.removeReferences('authors', 'ann');
    store.update({ unread: 1 });
    counter.update(({ count }) => ({ count: count + 1 }));
  }

  it('show at once and as one step, in several stores, and end together', () => {
    const counter = new Store({ count: 0 });
    const before = store.snapshot;
    const states = collect(store.state$).values;
    const guess = beginOptimistic(() => writeAll(counter));
    const guessed = store.snapshot;
    expect([store.ids(), counter.snapshot, states.length]).toEqual(['c a d', { count: 1 }, 2]);
    guess.rollback();
    expect([store.snapshot, counter.snapshot, states.length]).toStrictEqual([before, { count: 0 }, 3]);

    beginOptimistic(() => writeAll(counter)).commit();
    expect([store.snapshot, counter.snapshot, states.length]).toStrictEqual([guessed, { count: 1 }, 4]);
  });

  it('have not happened if they throw, or if a batch around them does', () => {
    const before = store.snapshot;
    const pending = selectPending(store, 'a');
    expect(() => beginOptimistic(() => (store.update('a', vote), JSON.parse('{')))).toThrow(SyntaxError);
    let commit!: (writes: () => void) => void;
    expect(() => store.batch(() => (({ commit } = store.guess('a', vote)), JSON.parse('{')))).toThrow(SyntaxError);
    commit(() => store.remove('a'));
    expect(store.snapshot).toBe(before);
    expect(pending()).toBe(false);
  });

  it.each<[string, () => void]>([
    ['initialize', () => store.initialize([])],
    ['initializeWithReferences', () => store.initializeWithReferences([], {})],
    ['next', () => store.next({ unread: 0 })],
    ['clear', () => store.clear()],
    ['clearState', () => store.clearState()],
    ['a patch of the list', () => store.update(() => ({ entities: [] }))],
    ['undo', () => trackHistory(store).undo()],
    ['next of a plain store', () => new Store(1).next(2)],
  ])('cannot replace a whole state with %s', (_, replace) => {
    store.guess('b', vote);
    const before = store.snapshot;
    expect(thrownBy(() => beginOptimistic(() => (store.remove('a'), replace()))).code).toBe('NOT_OPTIMISTIC');
    expect(store.snapshot).toBe(before);
  });

  it.each<[string, () => unknown]>([
    ['an async function', async () => store.remove('a')],
    ['an id of the wrong kind', () => store.remove({} as never)],
    ['a patch that is no object', () => store.update('a', 1 as never)],
    ['an index that is no integer', () => store.move('a', 0.5)],
    ['a pagination that is no object', () => store.update({ pagination: 1 as never })],
    ['references that are no object', () => store.updateReferences(1 as never)],
    ['a state without fields', () => new Store<object>([]).update({})],
    ['no function', undefined as never],
  ])('refuse %s', (_, writes) => {
    expect(thrownBy(() => beginOptimistic(writes)).code).toBe('INVALID_ARGUMENT');
    expect(store.ids()).toBe('a b c');
  });

  it('reach a table that lives in another store', () => {
    const authors = new EntityStore<EntityState<Author>, Author>({ entities: [{ _id: 'ann', name: 'Ann' }] });
    const posts = new Posts({ referenceSources: { authors } });
    const guess = beginOptimistic(() => posts.updateReferences({ authors: [{ _id: 'ann', name: 'Anna' }] }));
    expect([posts.entitiesWithRefs()[0].refs.author?.name, selectPending(authors, 'ann')()]).toEqual(['Anna', true]);
    guess.rollback();
    expect(posts.entitiesWithRefs()[0].refs.author?.name).toBe('Ann');
  });

  it('leave out what a source loads as it is made, and what a subscriber writes on hearing of them', () => {
    const authors = () => {
      const made = new EntityStore<EntityState<Author>, Author>();
      made.initialize([{ _id: 'ann', name: 'Ann' }]);
      return made;
    };
    const posts = new Posts({ referenceSources: { authors } });
    posts.entities$.subscribe(({ length }) => length === 2 && posts.update({ unread: 1 }));
    beginOptimistic(
      () => (posts.remove('c'), posts.updateReferences({ authors: [{ _id: 'ann', name: 'Anna' }] })),
    ).rollback();
    expect([posts.entitiesWithRefs()[0].refs.author?.name, posts.snapshot.unread]).toEqual(['Ann', 1]);
  });

  it('end once: later calls do nothing', () => {
    const [kept, dropped] = [store.guess('a', vote), store.guess('b', vote)];
    kept.commit();
    kept.rollback();
    kept.commit(() => store.remove('a'));
    dropped.rollback();
    dropped.commit(() => store.remove('b'));
    expect(store.entities().map(({ votes }) => votes)).toEqual([1, 0, 0]);
  });
});

describe('a layer', () => {
  it('lies on the rows that it matched then', () => {
    store.update('a', { votes: 1 });
    const guess = beginOptimistic(() => store.update(({ votes }) => votes > 0, { title: 'hot' }));
    store.update('a', { votes: 0 });
    store.update('b', { votes: 1 });
    guess.commit();
    expect(store.entities().map(({ title }) => title)).toEqual(['hot', 'B', 'C']);
  });

  it.each([0, 1])('applies a patch function afresh, so two votes are one when vote %i fails', (failed) => {
    const guesses = [store.guess('a', vote), store.guess('a', vote)];
    expect(store.row('a').votes).toBe(2);
    guesses[1 - failed].commit();
    expect(store.row('a').votes).toBe(2);
    guesses[failed].rollback();
    expect(store.row('a').votes).toBe(1);
  });

  it("treats a store's own keys as one row", () => {
    const plain = new Store({ unread: 0, note: '' });
    for (const each of [store, plain] as Store<{ unread: number }>[]) {
      const count = () => each.update((state) => ({ ...state, unread: state.unread + 1 }));
      const [first] = [beginOptimistic(count), beginOptimistic(count)];
      each.update(({ unread }) => ({ unread: unread + 10 }));
      first.rollback();
      expect(each.snapshot.unread).toBe(11);
    }
  });

  it('stays when an earlier guess of the same value fails', () => {
    const [first] = [store.guess('a', { title: 'same' }), store.guess('a', { title: 'same' })];
    first.rollback();
    expect(store.row('a').title).toBe('same');
  });

  it('goes on overruling an earlier guess once it is confirmed, also through a refetch and a push', () => {
    const early = store.guess('a', { title: 'early', votes: 7 });
    store.guess('a', { title: 'late' }).commit();
    store.initialize([{ ...post('a'), title: 'late', author: 'bob' }]);
    expect(store.row('a')).toEqual({ _id: 'a', title: 'late', votes: 7, author: 'bob' });
    store.update('a', { title: 'pushed' });
    early.commit(() => store.update('a', { title: 'early!' }));
    expect(store.row('a')).toMatchObject({ title: 'pushed', votes: 7 });
  });

  it('puts its answer beneath later guesses on other rows too', () => {
    const early = store.guess('a', vote);
    store.guess('b', { title: 'late' }).commit();
    early.commit(() => store.update('b', { title: 'early', votes: 2 }));
    expect(store.row('b')).toMatchObject({ title: 'late', votes: 2 });
  });

  it('lets its answer write beneath the guesses of a store that it does not lie on', () => {
    const stats = new Store({ total: 0 });
    const guess = store.guess('a', vote);
    const other = beginOptimistic(() => stats.update(({ total }) => ({ total: total + 1 })));
    guess.commit(() => stats.update({ total: 10 }));
    expect(stats.snapshot.total).toBe(11);
    other.rollback();
    expect(stats.snapshot.total).toBe(10);
  });

  it.each(['vwxyz', 'zyxwv', 'xzvyw', 'wyvzx'])('keeps added rows in their order when confirmed as %s', (order) => {
    const guesses = new Map([...'vwxyz'].map((id) => [id, beginOptimistic(() => store.add(post(id)))]));
    for (const id of order) guesses.get(id)?.commit();
    store.add(post('d'));
    const confirmed: unknown[] = [];
    store.update(({ _id }) => !confirmed.push(_id), {});
    expect([store.ids(), confirmed.join(' ')]).toEqual(['a b c v w x y z d', 'a b c v w x y z d']);
  });

  it('lets its answer replace the list, beneath the other guesses', () => {
    const moved = beginOptimistic(() => store.move('c', 0));
    store.guess('a', vote);
    moved.commit(() => store.initialize(['c', 'b', 'a'].map(post)));
    expect([store.ids(), store.row('a').votes]).toEqual(['c b a', 1]);
  });

  it.each([
    [0, 1],
    [1, 0],
  ])('brings removed rows back to their old places, in the order %i, %i', (...order) => {
    const before = store.entities();
    const guesses = ['a', 'b'].map((id) => beginOptimistic(() => store.remove(id)));
    store.add(post('z'), { prepend: true });
    for (const index of order) guesses[index].rollback();
    expect(store.ids()).toBe('z a b c');
    expect(store.row('a')).toBe(before[0]);
  });

  it('keeps a moved row behind its neighbour, and moves no other row when it is taken back', () => {
    const first = beginOptimistic(() => store.move('a', 1));
    store.add(post('z'), { prepend: true });
    expect(store.ids()).toBe('z b a c');
    beginOptimistic(() => store.move('z', 2));
    first.rollback();
    expect(store.ids()).toBe('a b z c');
  });

  it('takes the count, the page and the active id back with the rows', () => {
    store.initialize(store.entities(), { count: 9, pageCount: 3, pageSize: 3 });
    store.setActive('a');
    const add = (id: string) => beginOptimistic(() => store.add(post(id), { prepend: true, addByPagination: true }));
    const [x, y] = [add('x'), add('y')];
    expect([store.ids(), store.pagination()]).toEqual(['y x a', { count: 11, pageCount: 4, pageSize: 3 }]);
    x.rollback();
    y.commit();
    expect([store.ids(), store.pagination()?.count]).toEqual(['y a b', 10]);

    const removal = beginOptimistic(() => store.remove('a'));
    expect([store.activeId(), store.pagination()?.count]).toEqual([null, 9]);
    removal.rollback();
    expect([store.activeId(), store.pagination()?.count]).toEqual(['a', 10]);
  });

  it('counts a removal once, if it is pushed as well', () => {
    store.initialize(store.entities(), { count: 9 });
    const removal = beginOptimistic(() => store.remove('a'));
    store.remove('a');
    expect(store.pagination()?.count).toBe(8);
    removal.commit();
    expect(store.pagination()?.count).toBe(8);
  });

  it('lies on the record of a store that holds a single one', () => {
    store.initialize(post('a'));
    const guess = store.guess('a', vote);
    store.initialize({ ...post('a'), votes: 4 });
    expect([store.entity()?.votes, selectPending(store, 'a')()]).toEqual([5, true]);
    guess.rollback();
    expect(store.entity()?.votes).toBe(4);
  });

  it('is skipped, and reported once, if its function throws on a row that has changed', () => {
    const errors = reportedErrors();
    const posts = scoped(() => new Posts()).value;
    beginOptimistic(() => posts.update('a', ({ author }) => ({ title: author!.toUpperCase() })));
    posts.update('a', { author: undefined });
    posts.update('a', vote);
    expect([posts.row('a').title, errors]).toEqual(['A', [expect.any(TypeError)]]);
  });

  it('does not follow later changes to the patch that it was given', () => {
    const patch = { title: 'sent' };
    store.guess('a', patch);
    patch.title = 'typed since';
    store.update('a', vote);
    expect(store.row('a').title).toBe('sent');
  });
});

describe('other writes', () => {
  it('show at once on another field, and do not hide the guess, even as a refetch', () => {
    const guess = store.guess('a', { title: 'guess' });
    store.update('a', { votes: 1 });
    expect(store.row('a')).toMatchObject({ title: 'guess', votes: 1 });
    store.initialize([post('b'), { ...post('a'), title: 'fetched' }]);
    expect([store.ids(), store.row('a').title]).toEqual(['b a', 'guess']);
    guess.rollback();
    expect(store.row('a').title).toBe('fetched');
  });

  it('give confirmed rows to their patch functions and predicates', () => {
    const guess = beginOptimistic(
      () => (store.update('a', { title: 'guess' }), store.remove('b'), store.add(post('d'))),
    );
    const seen: string[] = [];
    store.update(
      ({ title }) => !!seen.push(title),
      ({ title }) => ({ title: `${title}!` }),
    );
    store.update(({ entities = [] }) => ({ unread: entities.filter(({ _id }) => _id === 'b').length }));
    guess.rollback();
    expect([seen, store.entities().map(({ title }) => title), store.snapshot.unread]).toEqual([
      ['A', 'B', 'C'],
      ['A!', 'B!', 'C!'],
      1,
    ]);
  });

  it('join the layer of a row that is only guessed', () => {
    const add = (id: string) => beginOptimistic(() => store.add(post(id)));
    const [kept, dropped, removed] = [add('x'), add('y'), add('z')];
    store.update(['x', 'y'], vote);
    store.move('x', 0);
    store.remove('z');
    expect([store.ids(), store.row('y').votes]).toEqual(['x a b c y', 1]);
    dropped.rollback();
    kept.commit();
    removed.commit();
    expect([store.ids(), store.row('x').votes]).toEqual(['x a b c', 1]);
  });

  it('confirm a guessed row by adding it, as a push does', () => {
    const guess = beginOptimistic(() => store.add({ ...post('x'), title: 'guess' }));
    store.add(post('x'));
    guess.rollback();
    expect(store.row('x').title).toBe('X');
  });

  it.each<[string, () => void]>([
    ['a row to update', () => store.update('a', store.row('a'))],
    ['a joined row to update', () => store.update('a', store.entitiesWithRefs()[0])],
    ['rows to add', () => store.add([store.row('a'), store.row('x')])],
    ['the list', () => store.initialize(store.entities(), store.pagination())],
    ['the joined list', () => store.update({ entities: store.entitiesWithRefs() })],
    [
      'rows in a new list',
      () => store.initialize([store.row('a'), post('b'), post('c'), store.row('x')], { count: 3 }),
    ],
    ['the state', () => store.next(store.snapshot)],
    ['the references', () => store.updateReferences(store.snapshot.references!)],
    ['a reference', () => store.updateReferences({ authors: store.entitiesWithRefs()[0].refs.author })],
    ['a row in an answer', () => store.guess('c', {}).commit(() => store.add(store.row('a')))],
  ])('confirm nothing by writing back %s', (_, writeBack) => {
    store.update({ pagination: { count: 3 } });
    const before = store.snapshot;
    const guess = beginOptimistic(() => {
      store.updateWithReferences('a', vote, { authors: [{ _id: 'ann', name: 'Anna' }], site: { name: 'Blog' } });
      store.add([post('x'), post('y')]);
      store.remove('b');
    });
    writeBack();
    guess.rollback();
    expect(store.snapshot).toEqual(before);
  });

  it("confirm nothing by writing back a plain store's state", () => {
    const plain = new Store({ count: 0 });
    const guess = beginOptimistic(() => plain.update({ count: 1 }));
    plain.next(plain.snapshot);
    plain.update(plain.snapshot);
    guess.rollback();
    expect(plain.snapshot).toEqual({ count: 0 });
  });

  it('do confirm a guess by spreading its row', () => {
    const guess = store.guess('a', { title: 'guess' });
    store.update('a', { ...store.row('a'), votes: 1 });
    guess.rollback();
    expect(store.row('a').title).toBe('guess');
  });

  it('remove a row for good, whatever was guessed of it', () => {
    const guesses = [store.guess('a', vote), beginOptimistic(() => (store.add(post('b')), store.move('b', 0)))];
    store.remove(['a', 'b']);
    guesses[0].commit(() => store.update('a', post('a')));
    guesses[1].commit();
    expect(store.ids()).toBe('c');
  });

  it('go on as before, long after the last guess, and take new guesses', () => {
    store.guess('a', vote).commit();
    for (let count = 0; count < 100; count++) store.update('a', vote);
    const guess = store.guess('a', vote);
    for (let count = 0; count < 100; count++) store.update('a', vote);
    guess.rollback();
    expect(store.row('a').votes).toBe(201);
  });
});

describe('a new id', () => {
  const saved: Post = { ...post(7), title: 'saved' };

  it('leaves a guessed row in its place, active, and under the later guesses', () => {
    const created = beginOptimistic(() => (store.add(post('temp'), { afterId: 'a' }), store.setActive('temp')));
    const [voted, renamed] = [
      store.guess('temp', vote),
      store.guess('temp', { ...post('temp'), title: 'renamed', votes: 1 }),
    ];
    created.commit(() => store.update('temp', saved));
    expect([store.ids(), store.activeId(), selectPending(store, 7)(), selectPending(store, 'temp')()]).toEqual([
      'a 7 b c',
      7,
      true,
      false,
    ]);
    expect(store.row(7)).toMatchObject({ title: 'renamed', votes: 1 });
    renamed.rollback();
    voted.commit(() => store.update('temp', { author: 'bob' }));
    expect(store.row(7)).toEqual({ _id: 7, title: 'saved', votes: 1, author: 'bob' });
  });

  it('makes one row of the guessed one and the one that a push has brought', () => {
    store.update({ pagination: { count: 3 } });
    const created = beginOptimistic(() => store.add(post('temp'), { prepend: true }));
    store.guess('temp', vote);
    store.add(saved);
    created.commit(() => store.update('temp', saved));
    expect([store.ids(), store.pagination()?.count, store.row(7)]).toEqual(['7 a b c', 4, { ...saved, votes: 1 }]);
  });

  it('can be given by an ordinary write, which joins the layer', () => {
    const [x, y] = ['x', 'y'].map((id) => beginOptimistic(() => store.add(post(id))));
    store.update('x', { _id: 1 });
    store.update('y', { _id: 2 });
    expect(store.ids()).toBe('a b c 1 2');
    x.rollback();
    y.commit();
    expect(store.ids()).toBe('a b c 2');
  });

  it('takes the guesses on a confirmed row along', () => {
    const guess = beginOptimistic(() => (store.update('a', vote), store.move('a', 1), store.setActive('a')));
    store.update('a', { _id: 'z' });
    expect([store.ids(), store.activeEntity()?.votes]).toEqual(['b z c', 1]);
    guess.rollback();
    expect([store.ids(), store.row('z').votes]).toEqual(['z b c', 0]);
  });

  it('can itself be a guess', () => {
    store.setActive('b');
    const guess = store.guess('b', { _id: 'z' });
    expect([store.ids(), store.activeId()]).toEqual(['a z c', 'z']);
    guess.rollback();
    expect([store.ids(), store.activeId()]).toEqual(['a b c', 'b']);
  });

  it('that is guessed gives way to the same one, pushed', () => {
    const guess = store.guess('a', { _id: 'z', title: 'guess' });
    store.update('a', { _id: 'z' });
    store.update('z', vote);
    expect([store.ids(), store.row('z').title]).toEqual(['z b c', 'guess']);
    guess.commit();
    expect(store.row('z')).toMatchObject({ title: 'guess', votes: 1 });
  });

  it('that is guessed follows the writes to the old one, and its removal', () => {
    const [kept, lost] = [store.guess('a', { _id: 'y' }), store.guess('b', { _id: 'z' })];
    store.update('a', vote);
    store.remove('b');
    expect([store.ids(), store.row('y').votes]).toEqual(['y c', 1]);
    kept.commit();
    lost.commit();
    expect([store.ids(), store.row('y').votes]).toEqual(['y c', 1]);
  });
});

describe('the cost', () => {
  it('leaves other rows their objects and their readers alone, and a commit renews no row', () => {
    const [before, joined] = [store.row('c'), store.entitiesWithRefs()[2]];
    const runs = reruns(store.selectEntityWithRefs('c'));
    const guesses = [store.guess('a', vote), beginOptimistic(() => store.remove('b'))];
    const guessed = store.row('a');
    store.initialize(['a', 'b', 'c'].map(post));
    guesses[0].commit();
    guesses[1].rollback();
    expect([store.row('c') === before, store.entitiesWithRefs()[2] === joined, store.row('a') === guessed]).toEqual([
      true,
      true,
      true,
    ]);
    expect(runs()).toBe(0);
  });

  it('runs only the patch functions on the rows that a write changes', () => {
    const ran: unknown[] = [];
    const guesses = ['a', 'b', 'c'].map((id) => store.guess(id, (row: Post) => (ran.push(id), vote(row))));
    store.update('b', { title: 'pushed' });
    store.initialize([post('a'), { ...post('b'), title: 'pushed' }, post('c')]);
    guesses[2].commit();
    guesses[0].rollback();
    expect(ran).toEqual(['a', 'b', 'c', 'b']);
  });
});

describe('clearState', () => {
  class Resetting extends Posts {
    override clearState() {
      this.initialize([post('a')]);
    }
  }
  class LoggingOut extends Posts {
    logOut() {
      super.clearState();
    }
  }

  it.each<[string, () => [Posts, () => void]]>([
    ['as it is', () => [store, () => store.clearState()]],
    ['overridden', () => ((posts) => [posts, () => posts.clearState()])(new Resetting())],
    ['through super', () => ((posts) => [posts, () => posts.logOut()])(new LoggingOut())],
  ])('drops the guesses, in all their stores, and a commit then writes nothing: %s', (_, create) => {
    const [posts, clear] = create();
    const other = new Store({ count: 0 });
    const guess = beginOptimistic(() => (posts.update('a', vote), other.update({ count: 1 })));
    clear();
    expect([posts.row('a').votes, other.snapshot.count, selectPending(posts, 'a')()]).toEqual([0, 0, false]);
    guess.commit(() => posts.add(post('secret')));
    expect([posts.row('a').votes, posts.row('secret')]).toEqual([0, null]);
  });
});

describe('the undo history', () => {
  it('takes a commit with its answer as one step, and a guess and a rollback as none', () => {
    const history = trackHistory(store);
    store.guess('a', vote).rollback();
    const guess = store.guess('a', vote);
    expect(history.canUndo()).toBe(false);
    guess.commit(() => store.remove('b'));
    history.undo();
    expect([store.ids(), store.row('a').votes, history.canUndo()]).toEqual(['a b c', 0, false]);
  });

  it('undoes and redoes beneath a guess', () => {
    const history = trackHistory(store);
    store.update('a', { title: 'edited' });
    const guess = store.guess('a', vote);
    history.undo();
    expect(store.row('a')).toMatchObject({ title: 'A', votes: 1 });
    guess.rollback();
    history.redo();
    expect(store.row('a')).toMatchObject({ title: 'edited', votes: 0 });
  });
});
