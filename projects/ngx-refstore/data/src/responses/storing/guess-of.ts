import type { AnyEndpoint, Snapshot } from 'ngx-refstore/endpoint';
import { nodeOf } from 'ngx-refstore/internal';
import type { Cache } from '../../client/cache';
import { nodeOfEndpoint } from '../calls/node-of-endpoint';
import { DraftReading } from '../../records/reading/draft-reading';
import { applyWrite, type Write } from '../../records/writing/apply-write';
import { EditWriting } from '../../records/writing/edit-writing';
import { normalizeResponse, updatesOf } from './normalize-response';
import { type Guess, Layers } from '../../records/layers/layers';

/** The layer of a request whose endpoint has a `getOptimisticResponse`. */
export function optimisticLayer(
  cache: Cache,
  endpoint: AnyEndpoint,
  given: readonly unknown[],
  key: string,
  order: number,
): Guess {
  const abort = new Error('The optimistic response was aborted.');
  let assumed: Pick<Write, 'writing' | 'updates'> | undefined;
  let isFixed = false;
  let args = given;

  function assume(reading: DraftReading): typeof assumed {
    // A guess that looked at the cache, such as "one more vote", is made again when what is below it has changed.
    isFixed = true;
    const snap = snapshotOf(cache, reading, abort, () => (isFixed = false));
    let count = 0;
    const writing = new EditWriting(args, reading, () => cache.temporaryIds.make(order, ++count));
    try {
      normalizeResponse(endpoint, endpoint.getOptimisticResponse?.(snap, ...args), writing);
      return { writing, updates: updatesOf(endpoint, writing) };
    } catch (error) {
      if (error === abort) return undefined;
      throw error;
    }
  }

  return (draft) => {
    // A guess about a record that was being created moves to the real one.
    const real = cache.realArgs(endpoint, args);
    draft.ground.watch?.(cache.temporaryIds.createsNamedBy(real).size ? Layers : cache.formerIds);
    if (!isFixed || real !== args) {
      args = real;
      assumed = assume(new DraftReading(cache.tables, draft));
      cache.temporaryIds.assume(order, assumed?.writing);
    }
    if (!assumed) return;
    const place = endpoint.sideEffect ? ({ kind: 'mutation' } as const) : ({ kind: 'read', key } as const);
    const [node, refetch] = [nodeOfEndpoint(endpoint), cache.defaults.refetch ?? 'unsure'];
    applyWrite(cache.tables, draft, cache.history, { ...assumed, ...place, node, refetch, order, landed: Infinity });
  };
}

function snapshotOf(cache: Cache, reading: DraftReading, abort: Error, onRead: () => void): Snapshot {
  const snapshot = {
    abort,
    get(schema: unknown, ...args: unknown[]): unknown {
      onRead();
      return reading.query(nodeOf(schema), args);
    },
    getResponse(endpoint: AnyEndpoint, ...args: unknown[]): unknown {
      onRead();
      const entry = cache.entry(endpoint, args);
      const { node } = entry.view;
      const result = (reading.draft.get(cache.tables.results, entry.key) ?? entry.lookUp(reading))?.value;
      const data = node ? reading.read(node, result, args) : result;
      return { data, stale: data === undefined || entry.isExpired, expiresAt: entry.expiresAt };
    },
  };
  // The schemas' types are the caller's; here they are all unknown.
  return snapshot as Snapshot;
}
