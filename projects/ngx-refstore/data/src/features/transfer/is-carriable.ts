import { DevalueError, stringify } from 'devalue';
import { DELETED, reachableNodes, REDUCERS, TEXT_OPTIONS } from 'ngx-refstore/internal';
import type { StoredResult } from '../../records/tables/tables';
import type { ResponseWrite } from '../../responses/entries/cache-feature';

/** Whether a write may go into the page, and the browser could make sense of it. In development, says why not. */
export function isCarriable(write: ResponseWrite, secret: string | undefined): boolean {
  const transfer = write.call?.endpoint.transfer;
  if (transfer === false) return false;
  const secrecy = secret && !transfer ? `${secret} Give its endpoint transfer: true or false.` : undefined;
  return isClear(write.call?.key, secrecy ?? missingName(write) ?? unwritable(valuesOf(write)));
}

/** The same for a stored result, which the `update` of another endpoint may have rewritten. */
export function isResultCarriable(key: string, result: StoredResult): boolean {
  return isClear(key, unwritable(result.value));
}

function isClear(key: string | undefined, obstacle: string | undefined): boolean {
  if (obstacle && (typeof ngDevMode === 'undefined' || ngDevMode)) {
    const subject = key === undefined ? 'A value given to Controller.set' : `The response for ${key}`;
    console.warn(`ngx-refstore: ${subject} is left out of the page, so the browser has to fetch it. ${obstacle}`);
  }
  return !obstacle;
}

/** A name that was made up from a counter or a class's own may be another in the browser's bundle. */
function missingName({ call, node, writing }: ResponseWrite): string | undefined {
  if (call && !call.endpoint.sideEffect && call.endpoint.name.startsWith('(endpoint)')) {
    if (call.key.includes(call.endpoint.name)) return 'Give its endpoint a name.';
  }
  const written = [...writing.tables.values()].flatMap(({ records }) => records[0]?.entity ?? []);
  const entity = [...reachableNodes(node ? [node] : []), ...written].find((each) => each.entity?.rules.isAnonymous);
  if (entity) return `Give the class ${entity.entity?.rules.table} a static key.`;
  return writing.lists.some(({ isAnonymous }) => isAnonymous) ? 'Give its Collection a key.' : undefined;
}

function valuesOf({ writing, call }: ResponseWrite): unknown[] {
  const records = [...writing.tables.values()].map((table) => table.records.map(({ record }) => record));
  const pageArgs = call?.endpoint.ɵrest?.listOf(writing.args) && writing.args;
  return [writing.result, writing.lists, records.flat().filter((record) => record !== DELETED), pageArgs];
}

function unwritable(value: unknown): string | undefined {
  try {
    stringify(value, REDUCERS, TEXT_OPTIONS);
    return undefined;
  } catch (error) {
    const field = error instanceof DevalueError && /\.[^.]*$/.exec(error.path)?.[0];
    return `Let it hold plain data${field ? ` at ${field}` : ''}, and revive instances through a schema.`;
  }
}
