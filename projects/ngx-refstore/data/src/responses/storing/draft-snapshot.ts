import type { AnyEndpoint, Snapshot } from 'ngx-refstore/endpoint';
import { nodeOf } from 'ngx-refstore/internal';
import type { DraftReading } from '../../records/reading/draft-reading';
import type { Entries } from '../entries/entries';

/** What `getOptimisticResponse` is given: the cache as it stands below that guess. */
export function draftSnapshot(entries: Entries, reading: DraftReading, onRead: () => void): Snapshot {
  let abort: Error | undefined;
  const snapshot = {
    // Made when asked for, since a stack trace costs more than the rest of a guess.
    get abort(): Error {
      return (abort ??= new Error('The optimistic response was aborted.'));
    },
    get(schema: unknown, ...args: unknown[]): unknown {
      onRead();
      return reading.query(nodeOf(schema), args);
    },
    getResponse(endpoint: AnyEndpoint, ...args: unknown[]): unknown {
      onRead();
      const entry = entries.of(endpoint, args);
      const { node } = entry.view;
      const result = (reading.draft.get(reading.tables.results, entry.key) ?? entry.lookUp(reading))?.value;
      const data = node ? reading.read(node, result, args) : result;
      return { data, stale: data === undefined || entry.isExpired, expiresAt: entry.expiresAt };
    },
  };
  // The schemas' types are the caller's; here they are all unknown.
  return snapshot as Snapshot;
}
