import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import {
  type Id,
  outermostEntities,
  outermostNodes,
  type RecordChange,
  RefstoreError,
  type SchemaNode,
  type Writing,
} from 'ngx-refstore/internal';
import type { Cache } from '../../client/cache';
import { nodeOfEndpoint } from '../calls/node-of-endpoint';
import type { SetErrorAction } from '../calls/data-action';
import type { Entry } from '../entries/entry';
import { byKey, testsOf } from '../entries/expire-entries';
import type { AppliedWrite } from '../../records/writing/apply-write';
import type { Cause } from './doubts';

type Place = readonly [table: string, id: Id];

// The server has answered, and may have done as it was asked, but the answer was of no use.
const UNUSABLE_ANSWER = /^(INVALID_(RESPONSE|RECORD)|WRONG_SHAPE|MISSING_ID|TOO_DEEP)$/;

/** After a confirmed write: the lists whose outcome is not certain, and what shows a record that is not. */
export function doubtAfterWrite(cache: Cache, write: AppliedWrite): void {
  const { doubts, recentWrites } = cache;
  const lists = [...(write.unsure?.values() ?? [])];
  const records = write.changes.flatMap(({ table, id, doubted }): Place[] => (doubted ? [[table, id]] : []));
  const found = willing(
    cache,
    [...doubts.notFound].filter((entry) => mayFind(entry, write.changes)),
  );
  const isSure = !lists.length && !records.length && !found.length;
  if (write.changes.length) recentWrites.add(write, !isSure);
  if (isSure) return;
  const entries = new Set([...found, ...doubts.holding(lists), ...willing(cache, doubts.showing(records))]);
  expireRecords(cache, [...records, ...lists.flatMap(({ owner }): Place[] => (owner ? [owner] : []))]);
  // A read is unsure because of the writes that it crossed.
  const causes = [write, ...write.winners].filter(({ changes }) => changes.length);
  const tables = new Set(causes.flatMap(({ changes }) => changes.map(({ table }) => table)));
  doubts.raise(entries, { tick: write.landed, tables, isPushed: causes.every(({ kind }) => kind === 'set') });
  cache.arrival.expireUnclaimed();
}

/** A 404 holds until a write brings what was asked for or changes its id, which one may have done while the answer was on its way. */
export function doubtAfterNotFound(cache: Cache, { endpoint, args, key, error, request }: SetErrorAction): void {
  const entry = cache.entries.get(key);
  if (!entry || !isGone(error)) return;
  cache.doubts.notFound.add(entry);
  const crossed = cache.history.since(request?.order ?? Infinity).flatMap(({ changes }) => changes);
  if (!mayFind(entry, crossed) && (!request || cache.realArgs(endpoint, args) === args)) return;
  cache.doubts.raise(willing(cache, [entry]), { tick: cache.history.tick(), tables: tablesOf(entry.view.node) });
}

/** A mutation has changed some record of these kinds, and its answer does not say which or how. */
export function doubtKinds(cache: Cache, node: SchemaNode | undefined): Entry[] {
  const tables = tablesOf(node);
  const isAbout = ({ view }: Entry): boolean => tablesOf(view.node).some((name) => tables.includes(name));
  const entries = new Set([
    ...cache.doubts.reaching(tables).filter(isAbout),
    ...willing(cache, holdingLists(cache, tables)),
  ]);
  expire(cache, entries, tables);
  return [...entries];
}

/** A write that got no answer may have happened. A record that a delete does not find is gone all the same. */
export function doubtAfterFailure(
  cache: Cache,
  endpoint: AnyEndpoint,
  args: readonly unknown[],
  error: unknown,
  guess: Writing | undefined,
): void {
  const node = nodeOfEndpoint(endpoint);
  if (!isUnanswered(error) && !(isGone(error) && outermostNodes(node).some(({ takesId }) => takesId))) return;
  const tables = tablesOf(node);
  const id = endpoint.ɵrest?.recordOf(args)?.id;
  const guessed = [...(guess?.tables ?? [])].flatMap(([name, { records }]) =>
    records.map((each): Place => [name, each.id]),
  );
  const records = id === undefined ? guessed : tables.map((name): Place => [name, id]);
  const { doubts } = cache;
  const showing = node?.adds || records.length ? doubts.showing(records) : doubts.reaching(tables);
  expireRecords(cache, records);
  doubts.raise(willing(cache, [...new Set([...showing, ...holdingLists(cache, tables)])]), vagueCause(cache, tables));
  cache.arrival.expireUnclaimed();
  if (isUnanswered(error) && Array.isArray(endpoint.refreshes)) refresh(cache, endpoint, endpoint.refreshes);
}

/** What a mutation's `refreshes` names. */
export function refresh(cache: Cache, endpoint: AnyEndpoint, groups: unknown): void {
  const tests = testsOf(`${endpoint.name}: refreshes`, groups).map(byKey);
  const entries = [...cache.entries.values()].filter((entry) => tests.some((test) => test(entry)));
  expire(cache, entries, tablesOf(nodeOfEndpoint(endpoint)));
}

export function isGone(error: unknown): boolean {
  const { status } = Object(error) as { status?: unknown };
  return status === 404 || status === 410;
}

export function tablesOf(node: SchemaNode | undefined): string[] {
  return outermostEntities(node).map(({ rules }) => rules.table);
}

/** No connection, a gateway that gave up waiting, a timeout, or `fetch`'s own TypeError. */
function isUnanswered(error: unknown): boolean {
  if (error instanceof RefstoreError) return UNUSABLE_ANSWER.test(error.code);
  const { status, name } = Object(error) as { status?: unknown; name?: unknown };
  return status === 0 || status === 502 || status === 504 || /^(Timeout|Abort|Type|Syntax)Error$/.test(String(name));
}

/** A page that was past the end may be there now, and so may a record that was deleted. */
function mayFind({ view, failure }: Entry, changes: readonly RecordChange[]): boolean {
  const isList = outermostNodes(view.node).some(({ keeper }) => keeper);
  const brings = ({ kind, table }: RecordChange): boolean =>
    (isList ? kind !== 'delete' : kind === 'return') && tablesOf(view.node).includes(table);
  return isGone(failure?.error) && changes.some(brings);
}

function holdingLists({ doubts, tables }: Cache, entities: readonly string[]): Entry[] {
  const names = entities.flatMap((name) => [...tables.entity(name).keepers.keys()]);
  const isTheirs = (id: string): boolean => names.some((name) => id.startsWith(name));
  return doubts
    .reaching(names)
    .filter(({ pending, failure, lists = [] }) => pending || isGone(failure?.error) || [...lists].some(isTheirs));
}

/** Leaves out those whose `refetch` is `'minimal'`. */
function willing({ defaults }: Cache, entries: readonly Entry[]): Entry[] {
  return entries.filter(({ view, endpoint }) => {
    const own = outermostNodes(view.node).find(({ keeper }) => keeper)?.keeper?.refetch;
    return (own ?? endpoint.ɵrest?.refetch ?? defaults.refetch) !== 'minimal';
  });
}

/** Their records too, which would otherwise answer a `lookup`. */
function expire(cache: Cache, entries: Iterable<Entry>, tables: readonly string[]): void {
  for (const { meta } of entries) if (meta) meta.expiresAt = 0;
  cache.doubts.raise(entries, vagueCause(cache, tables));
  cache.arrival.expireUnclaimed();
}

function expireRecords({ tables, defaults }: Cache, records: readonly Place[]): void {
  if (defaults.refetch !== 'minimal') for (const [table, id] of records) tables.entity(table).expire(id);
}

function vagueCause({ history }: Cache, tables: readonly string[]): Cause {
  return { tick: history.tick(), tables, isVague: true };
}
