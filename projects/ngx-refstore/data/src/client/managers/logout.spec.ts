import { inject, Injectable, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Action, type EntityState, EntityStore, StoreFactory, trackHistory } from 'ngx-refstore';
import { injectLive, injectMutation, type StreamOptions, withLogout, withStream } from 'ngx-refstore/data';
import { persist } from 'ngx-refstore/persist';
import { type Observable, Subject, tap } from 'rxjs';
import { deferred } from '../../../../src/store/store.fixture';
import {
  ann,
  bob,
  controller,
  fakeApi,
  mount,
  reportedErrors,
  settle,
  start,
  task,
  User,
} from '../../../test/data.fixture';
import { configure, pass } from '../managers.fixture';

interface Note {
  _id: string;
  text: string;
}

@Injectable({ providedIn: 'root' })
class Notes extends EntityStore<EntityState<Note>, Note> {
  readonly history = trackHistory(this);
  readonly saved = persist(this, { key: 'notes' });

  constructor() {
    super({ entities: [] });
  }

  @Action()
  load(notes: Observable<Note>) {
    return notes.pipe(tap((note) => this.add(note)));
  }
}

let api: ReturnType<typeof fakeApi>;
let errors: unknown[];
let token: ReturnType<typeof signal<string | null>>;
let sockets: { token: string | null; messages: Subject<unknown> }[];
const openTokens = () => sockets.filter(({ messages }) => messages.observed).map((socket) => socket.token);
const stream = (options: Partial<StreamOptions> = {}) =>
  withStream({
    connect: () => sockets[sockets.push({ token: token(), messages: new Subject() }) - 1].messages,
    types: { user: User },
    ...options,
  });

beforeEach(() => {
  jest.useFakeTimers();
  localStorage.clear();
  [api, errors, token, sockets] = [fakeApi(), reportedErrors(), signal<string | null>('ann'), []];
});
afterEach(() => jest.useRealTimers());

it("after a logout nothing of one user's is shown to the next, stored, or sent", async () => {
  const validation = deferred();
  const validate = {
    '~standard': {
      version: 1,
      vendor: 'test',
      validate: (value: unknown) => validation.promise.then(() => ({ value })),
    },
  } as const;
  configure(
    stream({ types: { user: User, checked: api.user.extend({ validate }) }, enabled: () => !!token() }),
    withLogout({ handleLogout: () => (token.set(null), inject(StoreFactory).clearAll()) }),
  );
  const patch = api.patch.extend({ getOptimisticResponse: (_snap, id, fields) => ({ id, ...fields }) });
  const { ref } = mount(() => ({
    me: injectLive(api.user.extend({ pollFrequency: 1000 }), 1),
    save: injectMutation(patch),
  }));
  const notes = TestBed.inject(Notes);
  const loading = new Subject<Note>();
  const everything = () =>
    JSON.stringify([
      controller().getState().entities,
      ref.me.value(),
      ref.me.latest(),
      ref.save.value(),
      notes.snapshot,
      { ...localStorage },
    ]);

  // Ann's data is everywhere, and more is on its way by every road.
  await api.last().answer(ann);
  void ref.save.mutate(1, { title: 'Ann saved' });
  await api.last().answer(task(1, { title: 'Ann saved' }));
  notes.add({ _id: 'a', text: 'Ann wrote' });
  notes.add({ _id: 'b', text: 'Ann undid' });
  notes.history.undo();
  notes.load(loading);
  await pass(1000);
  const poll = api.last();
  const saving = ref.save.mutate(1, { title: 'Ann guessed' });
  const mutation = api.last();
  sockets[0].messages.next({ type: 'checked', args: [7], data: { id: 7, name: 'Ann validated' } });
  sockets[0].messages.next({ type: 'user', data: { id: 8, name: 'Ann queued' } });
  expect([everything(), localStorage.getItem('notes')]).toEqual([
    expect.stringContaining('Ann guessed'),
    expect.stringContaining('Ann wrote'),
  ]);

  void start(api.list);
  await api.last().fail({ status: 401 });
  await expect(saving).rejects.toMatchObject({ code: 'RESET' });
  expect([poll.signal.aborted, openTokens(), loading.observed]).toEqual([true, [], false]);

  await poll.answer(ann);
  await mutation.answer(task(1, { title: 'Ann guessed' }));
  validation.resolve();
  notes.history.undo();
  notes.history.redo();
  await pass(5000);
  expect(everything()).not.toContain('Ann');
  expect(openTokens()).toEqual([]);

  token.set('bob');
  await settle();
  await api.last().answer({ ...bob, id: 1 });
  sockets[1].messages.next({ type: 'user', data: { id: 1, name: 'Bob pushed' } });
  expect([ref.me.value()?.name, openTokens(), errors]).toEqual(['Bob pushed', ['bob'], []]);
  expect(everything()).not.toContain('Ann');
  expect(api.names().filter((name) => name === 'patch')).toHaveLength(2);
});

describe('a stream', () => {
  it('closes at a reset, and opens again as whoever is there then', async () => {
    void configure(stream()).resetEntireStore();
    expect(openTokens()).toEqual([]);
    token.set('bob');
    await pass(0);
    expect(openTokens()).toEqual(['bob']);
  });

  it('opens again only when handleLogout has ended', async () => {
    const farewell = deferred();
    configure(stream(), withLogout({ handleLogout: () => farewell.promise.then(() => token.set(null)) }));
    void start(api.list);
    await api.last().fail({ status: 401 });
    await pass(5000);
    expect(openTokens()).toEqual([]);
    farewell.resolve();
    await settle();
    expect(openTokens()).toEqual([null]);
  });

  it('has one connection after resets that come during an outage', async () => {
    configure(stream());
    sockets[0].messages.complete();
    void controller().resetEntireStore();
    void controller().resetEntireStore();
    await pass(60_000);
    expect(sockets).toHaveLength(2);
  });

  it('is open only while it is enabled', async () => {
    token.set(null);
    void configure(stream({ enabled: () => !!token() })).resetEntireStore();
    const seen = [];
    for (const next of [null, 'ann', null, 'bob']) {
      token.set(next);
      await pass(1);
      seen.push(openTokens());
    }
    expect([seen, sockets.length]).toEqual([[[], ['ann'], [], ['bob']], 2]);
  });
});
