import { inject, Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { type EntityState, EntityStore, MergeReferencesStrategy, Store } from 'ngx-refstore';
import { board, type Join, sameRows, Tasks, type User } from '../entity/tasks.fixture';
import { collect, scoped, thrownBy } from '../store/store.fixture';

class Users extends EntityStore<EntityState<User>, User> {
  constructor(state: EntityState<User> = { entities: board().users }) {
    super(state);
  }
}

function tasksOf(users: Users | (() => Users), join?: Join) {
  const store = new Tasks({ entities: board().entities }, { referenceSources: { users } });
  if (join) store.join = join;
  store.joined();
  return store;
}

describe('reading', () => {
  it('renews just the rows that read a record, in every store, for Signals and Observables alike', () => {
    const users = new Users();
    const stores = [tasksOf(users), tasksOf(users)];
    const before = stores.map((store) => store.entitiesWithRefs());
    const seen = collect(stores[0].entitiesWithRefs$);

    users.update('u2', { name: 'Rob' });
    expect(seen.values.map((rows) => rows[1].refs.assignee?.name)).toEqual(['Bob', 'Rob']);
    stores.forEach((store, index) => {
      expect(store.joined()).toEqual(['b']);
      expect(sameRows(store.entitiesWithRefs(), before[index])).toEqual([true, false, true]);
      expect(store.entitiesWithRefs()[1].refs.assignee).toBe(users.getEntityById('u2'));
    });
  });

  it('fills a row in when its record arrives, and empties it when that leaves', () => {
    const users = new Users({});
    const store = tasksOf(users);
    users.add({ _id: 'u2', name: 'Bob' });
    expect(store.assignees()).toEqual([undefined, 'Bob', undefined]);
    users.remove('u2');
    expect(store.assignees()).toEqual([undefined, undefined, undefined]);
  });

  it('serves relations', () => {
    const users = new Users();
    const store = new Tasks(
      { entities: [{ _id: 1, watchers: ['u2', 'u9', 'u1'] }] },
      { relations: { watchers: 'users' }, referenceSources: { users } },
    );
    users.update('u1', { name: 'Anna' });
    expect(store.entitiesWithRefs()[0].refs.watchers?.map(({ name }) => name)).toEqual(['Bob', 'Anna']);
  });

  it.each<[string, Join]>([
    ['walks the table', (task, { users }) => (task.refs.note = Object.values(users).map(({ name }) => name))],
    ['uses its third argument', (task, _, { users }) => (task.refs.note = users.map(({ name }) => name))],
    ['spreads its third argument', (task, _, all) => (task.refs.note = { ...all }.users.map(({ name }) => name))],
  ])('stays right if the join %s', (_, join) => {
    const users = new Users();
    const store = tasksOf(users, join);
    users.add({ _id: 'u3', name: 'Cy' });
    store.joined();
    users.update('u1', { name: 'Anna' });
    expect(store.entitiesWithRefs()[0].refs.note).toEqual(['Anna', 'Bob', 'Cy']);
  });

  it('stops when the store is destroyed', () => {
    const users = new Users();
    const { value: store, destroy } = scoped(() => tasksOf(users));
    destroy();
    users.update('u1', { name: 'Anna' });
    expect(store.joined()).toEqual([]);
  });
});

describe('writing', () => {
  const news = {
    users: [
      { _id: 'u1', name: 'Anna' },
      { _id: 'u3', name: 'Cy' },
    ],
  };

  it.each<[string, (store: Tasks) => void]>([
    ['initializeWithReferences', (store) => store.initializeWithReferences([], news)],
    ['addWithReferences', (store) => store.addWithReferences({ _id: 'd' }, news)],
    ['updateWithReferences', (store) => store.updateWithReferences(null, {}, news)],
    ['updateReferences', (store) => store.updateReferences(news)],
    ['update', (store) => store.update({ references: news as never })],
  ])('%s merges into the source, removes nothing, and keeps no copy', (_, write) => {
    const users = new Users({
      entities: [
        { _id: 'u1', name: 'Ann', team: 't' },
        { _id: 'u2', name: 'Bob' },
      ],
    });
    const [store, other] = [tasksOf(users), tasksOf(users)];
    write(store);
    expect(users.entities()).toEqual([
      { _id: 'u1', name: 'Anna', team: 't' },
      { _id: 'u2', name: 'Bob' },
      news.users[1],
    ]);
    expect(store.snapshot.references?.users).toBeUndefined();
    expect(other.assignees()).toEqual(['Anna', 'Bob', 'Anna']);
  });

  it('takes one record for a table, whatever the strategy, and null for no news', () => {
    const users = new Users();
    const mergeReferencesStrategy = MergeReferencesStrategy.ThrowError;
    const store = new Tasks(undefined, { referenceSources: { users }, mergeReferencesStrategy });
    store.updateReferences({ users: { _id: 'u1', name: 'Anna' } });
    store.updateReferences({ users: null as never });
    expect(users.entities().map(({ name }) => name)).toEqual(['Anna', 'Bob']);
  });

  it('notifies once for the rows and their references', () => {
    const store = tasksOf(new Users());
    const seen = collect(store.entitiesWithRefs$);
    store.addWithReferences({ _id: 'd', assignee: 'u3' }, news);
    expect(seen.values.map((rows) => rows.at(-1)?.refs.assignee?.name)).toEqual(['Ann', 'Cy']);
  });

  it('changes neither store if the write fails in either', () => {
    const users = new Users();
    const store = tasksOf(users);
    const before = [store.snapshot, users.snapshot];
    const noId = { users: [{ name: 'Nobody' }] };
    expect(thrownBy(() => store.addWithReferences({ _id: 'd' }, noId))).toMatchObject({ code: 'MISSING_ID' });
    expect(thrownBy(() => store.updateReferences({ ...news, teams: [{}] }))).toMatchObject({ code: 'MISSING_ID' });
    expect(sameRows([store.snapshot, users.snapshot], before)).toEqual([true, true]);
  });

  it('merges the records of its initial state, and again on clearState', () => {
    const users = new Users({});
    const { entities, users: seed } = board();
    const store = new Tasks({ entities, references: { users: seed } as never }, { referenceSources: { users } });
    users.update('u1', { name: 'Anna' });
    expect(store.assignees()).toEqual(['Anna', 'Bob', 'Anna']);
    store.clearState();
    expect(store.assignees()).toEqual(['Ann', 'Bob', 'Ann']);
  });

  it('leaves the source alone on clear and clearState, and refuses to remove from it', () => {
    const users = new Users();
    const store = tasksOf(users);
    store.clear();
    store.clearState();
    expect(thrownBy(() => store.removeReferences('users', 'u1'))).toMatchObject({ code: 'INVALID_SOURCE' });
    expect(store.assignees()).toEqual(['Ann', 'Bob', 'Ann']);
  });
});

describe('what can be a source', () => {
  const refusal = (reason: string) => ({ code: 'INVALID_SOURCE', message: expect.stringContaining(reason) });

  it('refuses a store with pagination, or with a single entity', () => {
    const paged = new Users({ entities: [], pagination: { pageIndex: 1 } });
    expect(thrownBy(() => tasksOf(paged))).toMatchObject(
      refusal('Users cannot have pagination, which makes it a window'),
    );
    expect(thrownBy(() => tasksOf(new Users({ entity: board().users[0] })))).toMatchObject(refusal('a single entity'));
  });

  it('asks a function again after the next write, if its store was refused', () => {
    const users = new Users({ entities: board().users, pagination: { pageIndex: 1 } });
    const store = new EntityStore<
      EntityState<{ _id: number }, { users: object[] }>,
      { _id: number },
      { users: object[] }
    >({ entities: [{ _id: 1 }] }, { referenceSources: { users: () => users } });
    expect(thrownBy(() => store.entitiesWithRefs())).toMatchObject(refusal('cannot have pagination'));
    users.clearPagination();
    store.add({ _id: 2 });
    expect(store.entitiesWithRefs()).toHaveLength(2);
  });

  it('refuses pagination to a store for as long as it is a source', () => {
    const users = new Users();
    const { value: store, destroy } = scoped(() => tasksOf(users));
    expect(thrownBy(() => users.initialize([], { pageIndex: 2 }))).toMatchObject(
      refusal('Tasks: referenceSources.users'),
    );
    expect(store.assignees()).toEqual(['Ann', 'Bob', 'Ann']);
    destroy();
    users.initialize([], { pageIndex: 2 });
    expect(users.pagination()).toEqual({ pageIndex: 2 });
  });

  it.each([undefined, 'users', {}, new Store({}), () => null])('refuses %p', (source) => {
    expect(thrownBy(() => tasksOf(source as never))).toMatchObject(refusal('must be an EntityStore'));
  });

  it('calls a function once, on first use', () => {
    const source = jest.fn(() => new Users());
    const store = new Tasks(
      { entities: [], references: { users: [] } as never },
      { referenceSources: { users: source } },
    );
    store.entitiesWithRefs();
    expect(source).not.toHaveBeenCalled();
    store.add(board().entities);
    expect(store.assignees()).toEqual(['Ann', 'Bob', 'Ann']);
    expect(source).toHaveBeenCalledTimes(1);
  });

  it('keeps what a source has loaded in its constructor, if the write that first used it fails', () => {
    let users!: Users;
    const store = new Tasks(undefined, {
      referenceSources: {
        users() {
          users = new Users({ entities: [{ _id: 'u1', name: 'Ann' }], activeId: 'u1' });
          users.add({ _id: 'u2', name: 'Bob' });
          return users;
        },
      },
    });
    const news = { users: [{ _id: 'u3', name: 'Cy' }], teams: [{}] };
    expect(thrownBy(() => store.updateReferences(news))).toMatchObject({ code: 'MISSING_ID' });
    expect(users.snapshot).toEqual({ entities: board().users, activeId: 'u1' });
  });

  it('lets two stores be the source of each other, and one of itself', () => {
    interface Member {
      _id: string;
      name: string;
      team: string;
      mentor?: string;
      refs?: { team?: Team; mentor?: Member };
    }
    interface Team {
      _id: string;
      name: string;
      lead: string;
      refs?: { lead?: Member };
    }

    @Injectable({ providedIn: 'root' })
    class Members extends EntityStore<
      EntityState<Member, { teams: Team[]; members: Member[] }>,
      Member,
      { teams: Team[]; members: Member[] }
    > {
      constructor() {
        super(
          { entities: [{ _id: 'm1', name: 'Ann', team: 't1' }] },
          {
            relations: { team: 'teams', mentor: 'members' },
            referenceSources: { teams: () => inject(Teams), members: () => inject(Members) },
          },
        );
      }
    }

    @Injectable({ providedIn: 'root' })
    class Teams extends EntityStore<EntityState<Team, { members: Member[] }>, Team, { members: Member[] }> {
      constructor() {
        super({}, { relations: { lead: 'members' }, referenceSources: { members: () => inject(Members) } });
        // This writes to the store whose first read is making this one.
        const members = [{ _id: 'm2', name: 'Bob', team: 't1', mentor: 'm1' }];
        this.initializeWithReferences([{ _id: 't1', name: 'Core', lead: 'm1' }], { members });
      }
    }

    const members = TestBed.inject(Members);
    const shown = () => members.entitiesWithRefs().map(({ refs }) => [refs.team?.name, refs.mentor?.name]);
    expect(shown()).toEqual([
      ['Core', undefined],
      ['Core', 'Ann'],
    ]);
    const teams = TestBed.inject(Teams);
    teams.update('t1', { name: 'Edge' });
    members.update('m1', { name: 'Anna' });
    expect(shown()).toEqual([
      ['Edge', undefined],
      ['Edge', 'Anna'],
    ]);
    expect(teams.entitiesWithRefs()[0].refs.lead?.name).toBe('Anna');
  });
});
