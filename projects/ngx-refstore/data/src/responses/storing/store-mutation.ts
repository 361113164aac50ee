import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { type Id, outermostNodes, RefstoreError, type Writing } from 'ngx-refstore/internal';
import type { Cache } from '../../client/cache';
import { copyArgs } from '../calls/copy-args';
import { nodeOfEndpoint } from '../calls/node-of-endpoint';
import type { SetErrorAction, SetResponseAction } from '../calls/data-action';
import { doubtAfterFailure, doubtAfterWrite, doubtKinds, refresh } from '../doubts/raise-doubts';
import { DraftReading } from '../../records/reading/draft-reading';
import type { AppliedWrite } from '../../records/writing/apply-write';
import { commitWrite, writeMeta } from './commit-write';
import { layOverSent } from './lay-over-sent';
import { normalizeResponse, responseWriting, updatesOf } from './normalize-response';

/** Stores the response to a mutation, and marks what it has left unsure. */
export function storeMutation(
  cache: Cache,
  { endpoint, args: given, key, response, request }: SetResponseAction,
): void {
  const args = request ? given : copyArgs(given);
  const answer = request?.ɵnotes?.write;
  const node = nodeOfEndpoint(endpoint);
  const meta = writeMeta(cache, endpoint.dataExpiryLength, request);
  const write = { meta, node, kind: request ? 'mutation' : 'set', call: { endpoint, key } } as const;
  const guess = request && node?.adds ? cache.temporaryIds.guessOf(request.order) : undefined;

  function store(value: unknown): { applied: AppliedWrite; result: unknown } {
    const writing = normalizeResponse(endpoint, value, responseWriting(endpoint, args));
    const { result } = writing;
    if (answer) layOverSent(cache.tables, cache.layers.draft(), writing, answer);
    const isUnnamed = (result ?? null) === null;
    const commit = commitWrite(cache, {
      ...write,
      writing: isUnnamed && guess ? guess : writing,
      updates: updatesOf(endpoint, writing),
    });
    return { applied: commit.applied, result };
  }

  let stored: ReturnType<typeof store>;
  try {
    stored = store(response);
  } catch (error) {
    // The write has succeeded, even if what was sent is no record that could be stored.
    if (!answer?.acknowledgement || !(error instanceof RefstoreError)) throw error;
    stored = store(null);
  }
  const { applied, result } = stored;
  if (answer?.former) noteFormerId(cache, answer.entity.rules.table, answer.former.address);
  doubtAfterWrite(cache, applied);
  if ((result ?? null) === null) {
    const entries = new Set(doubtKinds(cache, node));
    if (guess) cache.keptGuesses.add({ records: temporaryRecords(cache, guess), entries });
  }
  if (endpoint.refreshes) refreshAfter(cache, endpoint, args, result);
  if (request) request.ɵresult = { value: result };
}

export function storeMutationError(cache: Cache, { endpoint, args, error, request }: SetErrorAction): void {
  if (request) doubtAfterFailure(cache, endpoint, args, error, cache.temporaryIds.guessOf(request.order));
}

/** A list whose arguments name the old id is filed under that, where no later write would look for it. A read of it may have failed. */
function noteFormerId(cache: Cache, table: string, address: string): void {
  const { formerIds, tables, entries, doubts, history } = cache;
  formerIds.add(table, tables.entity(table), address);
  const moved = [...entries.values()].filter(
    ({ endpoint, args, failure, view }) =>
      (failure || outermostNodes(view.node).some(({ isList }) => isList)) &&
      formerIds.realArgs(endpoint, args) !== args,
  );
  doubts.raise(moved, { tick: history.tick(), tables: [table] });
}

function temporaryRecords({ temporaryIds }: Cache, { tables }: Writing): (readonly [string, Id])[] {
  return [...tables].flatMap(([name, { records }]) =>
    records.filter(({ id }) => temporaryIds.has(id)).map(({ id }) => [name, id] as const),
  );
}

function refreshAfter(cache: Cache, endpoint: AnyEndpoint, args: readonly unknown[], result: unknown): void {
  const { refreshes } = endpoint;
  const node = nodeOfEndpoint(endpoint);
  const data = (): unknown =>
    node ? new DraftReading(cache.tables, cache.layers.draft()).read(node, result, args) : result;
  try {
    refresh(cache, endpoint, typeof refreshes === 'function' ? refreshes(data(), ...args) : refreshes);
  } catch (error) {
    // The write has succeeded, and its caller must not be told otherwise.
    cache.report(error);
  }
}
