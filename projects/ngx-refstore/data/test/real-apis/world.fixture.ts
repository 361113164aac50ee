import type { Controller } from 'ngx-refstore/data';
import type { RestEndpoint } from 'ngx-refstore/endpoint';
import type { Random } from '../simulation/random.fixture';
import { createApp, type Params, type Reader } from './app.fixture';
import { drawHabits } from './habits.fixture';
import { ModelServer, type Post } from './model-server.fixture';
import { Network } from './network.fixture';

const WORDS = ['tea', 'milk', 'team', 'oat', 'zest', 'ale'];
export const STATES = ['draft', 'live', 'old'];

/** One history: a backend, the network, an app, and what that has on show. */
export class World {
  readonly log: string[] = [];
  readonly habits;
  readonly server;
  readonly network;
  readonly app;
  readonly readers: Reader[] = [];
  /** The server's own id of the record that a binding was opened on. */
  readonly subjects = new Map<Reader, number>();
  cache!: Controller;
  readonly hidden: Reader[] = [];
  /** The writes under way, and the ids of the records that the app has deleted. */
  readonly writing: RestEndpoint[] = [];
  readonly deleted = new Set<number>();

  constructor(readonly random: Random) {
    this.habits = drawHabits(random);
    this.server = new ModelServer(this.habits);
    this.network = new Network(this.server, this.log);
    this.app = createApp(this.habits);
    for (let count = random.pick([0, 2, 4, 7]); count > 0; count--) this.server.insert(this.somePost());
  }

  somePost(): Partial<Post> {
    const { random } = this;
    const word = () => random.pick(WORDS);
    return {
      title: `${word()}${random.pick(['', '', ' ', ` ${word()}`])}`,
      state: random.pick(STATES),
      note: random.pick(['', 'tea', word()]),
      body: random.pick(['', word(), word()]),
      rank: random.pick([1, 3, 5, 7]),
    };
  }

  /** Filters and an order, without a page. */
  someQuery(): Params {
    const { random, habits } = this;
    const { names } = habits;
    const filter = random.pick<Params>([
      {},
      {},
      {},
      { state: random.pick(STATES) },
      { state: random.pick(STATES) },
      { state: ['draft', 'live'] },
      { [names.search]: 'tea' },
      { title: random.pick(['te', 'tea']) },
      { liked: 'me' },
      { note: 'tea' },
      { rank: 3 },
      { rank_gte: 5, state: 'live' },
      habits.hasTrash ? { trashed: true } : {},
    ]);
    const sort = random.pick([undefined, undefined, undefined, 'title', '-rank', 'rank desc', 'best', 'note']);
    return { ...filter, ...(sort && { [names.sort]: sort }) };
  }

  someSize(): Params {
    const { paging, names, defaultSize } = this.habits;
    const isAsked = paging !== 'none' && (!defaultSize || this.random.chance(0.5));
    return isAsked ? { [paging === 'number' ? names.size : names.limit]: this.random.pick([2, 3, 8]) } : {};
  }

  somePage(): Params {
    const { paging, names } = this.habits;
    if (paging === 'number') return { [names.page]: this.random.pick([1, 1, 2, 3]) };
    return paging === 'offset' ? { [names.offset]: this.random.pick([0, 0, 1, 2, 4]) } : {};
  }
}
