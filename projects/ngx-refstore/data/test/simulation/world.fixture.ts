import type { Controller, DataRef } from 'ngx-refstore/data';
import type { ReadEndpoint } from 'ngx-refstore/endpoint';
import { createApi } from './api.fixture';
import { type Facts, Ledger, type Records, type Write } from './ledger.fixture';
import type { Random } from './random.fixture';
import { Read } from './read.fixture';
import { Server } from './server.fixture';

export const DATA_EXPIRY = 60_000;
export const ERROR_EXPIRY = 1000;
// So long that only the steps that are meant to collect add up to it.
export const GC_TIME = 36_000_000;

/** What became of the Promise of a `fetch`. */
export interface Caller {
  outcome?: { value: unknown } | { error: unknown };
}

export interface Mutation extends Pick<Write, 'edit' | 'statusAtStart'> {
  /** Carries it out on the server. */
  readonly run: () => unknown;
  readonly factsOf: (response: never) => Facts;
  readonly guess?: (below: Records) => Facts;
}

/** A request that an endpoint's function has sent. */
export interface Call {
  readonly began: number;
  readonly signal: AbortSignal;
  readonly read: Read | undefined;
  readonly callers: Caller[];
  readonly resolve: (response: unknown) => void;
  readonly reject: (error: unknown) => void;
  mutation?: Mutation;
  /** Set once the server has dealt with it. */
  processed?: { response: unknown };
  /** By a reset. */
  isDropped?: boolean;
}

export interface Reader {
  read: Read;
  readonly ref: DataRef<unknown>;
  readonly show: (arg: unknown) => void;
  readonly destroy: () => void;
}

/** One history: the server, the network between it and the cache, and the model of what the cache must show. */
export class World {
  readonly server = new Server();
  readonly api = createApi((signal, name) => this.#send(signal, name));
  readonly reads = new Map<string, Read>();
  readonly readers: Reader[] = [];
  readonly log: string[] = [];
  ledger: Ledger;
  /** Under way. */
  calls: Call[] = [];
  /** The confirmed records with the guesses over them, as of the last step. */
  shown: Records = new Map();
  lastDemand = 0;
  /** How likely a step is to concern the first task. */
  readonly focus: number;

  // These three are of the current step.
  /** The requests for reads that it has sent. */
  sent: Call[] = [];
  /** The reads for which it must send a request (`true`), or may. */
  readonly due = new Map<Read, boolean>();
  /** To be run when it has settled. */
  afterwards: (() => void)[] = [];

  #ticks = 0;

  constructor(
    readonly cache: Controller,
    readonly random: Random,
    /** Counts a situation that the histories are meant to get into. */
    readonly reach: (situation: string) => void,
  ) {
    this.ledger = new Ledger(reach);
    this.focus = random.pick([0.2, 0.6, 0.9]);
  }

  get guesses() {
    return this.calls.filter(({ mutation, isDropped }) => mutation?.guess && !isDropped);
  }

  tick() {
    return ++this.#ticks;
  }

  read(name: string) {
    const endpoints: Record<string, ReadEndpoint> = this.api.reads;
    if (!this.reads.has(name)) this.reads.set(name, new Read(name, endpoints[name.split(':')[0]]));
    return this.reads.get(name)!;
  }

  isOnShow(read: Read) {
    return this.readers.some((reader) => reader.read === read);
  }

  isUnderWay(read: Read) {
    return this.calls.some((call) => call.read === read);
  }

  /** The request that another read of the same must share (promises 2 and 5). */
  joinable(read: Read) {
    return this.calls.find(({ began }) => began === read.sentAt && began > read.demandedAt);
  }

  /** Promise 6: the guesses go over the confirmed records, oldest first. */
  layer() {
    this.shown = new Map(this.ledger.confirmed);
    for (const { began, mutation } of this.guesses) {
      const facts = mutation!.guess!(this.shown);
      this.ledger.apply(this.shown, { ...mutation, kind: 'mutation', began, landed: Infinity, facts });
    }
  }

  #send(signal: AbortSignal, name?: string) {
    return new Promise((resolve, reject) => {
      const read = name ? this.read(name) : undefined;
      const call = { began: this.tick(), signal, read, callers: [], resolve, reject };
      this.calls.push(call);
      if (!read) return;
      read.sentAt = call.began;
      this.sent.push(call);
      this.log.push(`    sends #${call.began} ${name}`);
    });
  }
}

/** Costs far less than `expect`, which matters a million times over. */
export function demand(holds: unknown, complaint: () => string): asserts holds {
  if (!holds) throw new Error(complaint());
}
