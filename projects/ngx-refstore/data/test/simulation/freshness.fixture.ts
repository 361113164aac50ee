import type { Read } from './read.fixture';
import { DATA_EXPIRY, type World } from './world.fixture';

/** Whether a read has a value, or `undefined` if the promises leave that open. */
export function hasValue({ shown }: World, read: Read): boolean | undefined {
  if (read.isList) return !!read.answer;
  if (!shown.get(read.name)?.row) return false;
  return !read.isInvalid || (read.isUnsure ? undefined : false);
}

/** Promises 3 and 5: whether a read needs no request, or `undefined` if they leave that open. */
export function isFresh(world: World, read: Read): boolean | undefined {
  const counts = ({ began, time }: { began: number; time: number }) =>
    began > read.demandedAt && Date.now() - time < DATA_EXPIRY;
  if (hasValue(world, read) === false) return false;
  if (read.answer && counts(read.answer)) return true;
  if (read.isList) return false;
  if (read.isUnsure) return undefined;

  const writes = world.ledger.writes.filter(({ facts }) => facts.has(read.name));
  const isComplete = (row: object | null | undefined) =>
    !!row && Object.keys(row).length === (read.name.startsWith('Task') ? 4 : 2);
  if (!writes.some(counts) || !isComplete(world.shown.get(read.name)?.row)) return false;
  // A write vouches only for the fields that it brought, and may be expired along with any response.
  const isVouched = (field: string) => {
    const bringing = writes.filter(({ facts }) => field in (facts.get(read.name) ?? {}));
    const newest = bringing.reduce((a, b) => (a.began > b.began ? a : b), bringing[0]);
    return !!newest && counts(newest) && newest.began > world.lastDemand;
  };
  const confirmed = world.ledger.confirmed.get(read.name)?.row;
  return (isComplete(confirmed) && Object.keys(confirmed!).every(isVouched)) || undefined;
}
