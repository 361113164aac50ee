import { inject } from '@angular/core';
import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { copyRecord, ensure, type Id, isId, isRecord, RefstoreError } from 'ngx-refstore/internal';
import type { Draft } from '../../records/tables/draft';
import type { AppliedWrite } from '../../records/writing/apply-write';
import type { DataAction, FetchAction } from '../../responses/calls/data-action';
import type { CacheFeature, ResponseWrite, Turn, Waits } from '../../responses/entries/cache-feature';
import { RECORDS } from '../../responses/entries/records-token';
import { Guesses } from '../../responses/storing/guesses';
import { Collector } from '../garbage-collection/collector';
import { KeptGuesses } from './kept-guesses';

// How deep in an argument a temporary id is looked for.
const MAX_DEPTH = 16;

interface TemporaryId {
  /** Of the request that creates the record. */
  readonly order: number;
  readonly madeAt: number;
  real?: Id;
}

/**
 * The ids of records that are shown before they exist. They are remembered beyond the create, because a form that was
 * opened on such a record still names it so.
 */
export class TemporaryIds implements CacheFeature {
  readonly #tables = inject(RECORDS).tables;
  readonly #guesses = inject(Guesses);
  readonly #ids = new Map<string, TemporaryId>();
  readonly #kept = new KeptGuesses();

  constructor() {
    inject(Collector).afterSweep.add((isRecent) => {
      for (const [id, { order, madeAt }] of this.#ids)
        if (!this.#guesses.has(order) && !isRecent(madeAt)) this.#ids.delete(id);
      this.#kept.prune();
    });
  }

  /** A request that names a temporary id waits for its create, so that it can name the real one. */
  requested({ args }: FetchAction, earlier: Iterable<Turn>): Waits | undefined {
    const creates = new Set<number>();
    this.#replace(args, (id, { order, real }) => (real === undefined && creates.add(order), id));
    if (!creates.size) return undefined;
    return { beforeSending: [...earlier].filter(({ action }) => creates.has(action.request.order)) };
  }

  supplyId(order: number, count: number): string {
    const id = `optimistic-${order}-${count}`;
    // A guess that is made again keeps its ids, and other guesses go on watching them.
    ensure(this.#ids, id, () => ({ order, madeAt: Date.now() }));
    return id;
  }

  realArgs(args: readonly unknown[], _endpoint?: AnyEndpoint, watch?: (subject: object) => void): readonly unknown[] {
    return this.#replace(args, (id, known) => known.real ?? (watch?.(known), id));
  }

  /** By now the creates have ended, so an id that is still temporary will never be real. */
  send({ args }: FetchAction): undefined {
    this.#replace(args, (id, { real }) => {
      if (real !== undefined) return real;
      throw new RefstoreError('NOT_CREATED', `The request names the record "${id}", which could not be created.`);
    });
  }

  /** Each temporary id becomes the id that stands in its place in the real result, and its row that record's. */
  committing({ order, writing }: ResponseWrite, _applied: AppliedWrite, draft: Draft): undefined {
    const guess = this.#ids.size ? this.#guesses.of(order) : undefined;
    if (guess === writing) return this.#kept.add(guess, (id) => this.#ids.has(String(id)));
    const pair = (assumed: unknown, real: unknown): void => {
      const known = typeof assumed === 'string' ? this.#ids.get(assumed) : undefined;
      if (known?.order === order && isId(real)) {
        known.real = real;
        (draft.changedIds ??= []).push(known);
        for (const [name, written] of guess?.tables ?? []) {
          const table = this.#tables.entity(name);
          if (written.get(assumed as Id) && typeof table.get(real) !== 'object')
            table.origins.set(String(real), assumed as string);
        }
      }
      if (typeof assumed !== 'object' || !assumed || typeof real !== 'object' || !real) return;
      for (const [key, inner] of Object.entries(assumed)) pair(inner, Reflect.get(real, key));
    };
    if (guess) pair(guess.result, writing.result);
  }

  applied(action: DataAction): void {
    if (action.type === 'setResponse' && !action.endpoint.sideEffect) this.#kept.release(action.key);
    if (action.type === 'reset') this.#kept.prune();
  }

  #replace(args: readonly unknown[], swap: (id: string, known: TemporaryId) => Id): readonly unknown[] {
    if (!this.#ids.size) return args;
    // An argument may be a record from the cache, which can lead to all others, and back to itself.
    const visited = new Map<object, unknown>();
    const visit = (value: unknown, depth: number): unknown => {
      const known = typeof value === 'string' && this.#ids.get(value);
      if (known) return swap(value, known);
      if (depth > MAX_DEPTH || (!Array.isArray(value) && !isRecord(value))) return value;
      if (visited.has(value)) return visited.get(value);
      visited.set(value, value);
      const changes = Object.entries(value).flatMap(([key, inner]) => {
        const replaced = visit(inner, depth + 1);
        return Object.is(replaced, inner) ? [] : [[key, replaced]];
      });
      if (!changes.length) return value;
      const fields = Object.fromEntries(changes);
      const copy = Array.isArray(value) ? Object.assign([...value], fields) : copyRecord(value, fields);
      visited.set(value, copy);
      return copy;
    };
    return visit(args, 0) as readonly unknown[];
  }
}
