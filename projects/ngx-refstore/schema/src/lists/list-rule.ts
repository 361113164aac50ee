import type { Match } from './list-filter';

/** One list and one changed record. The functions may have to look at all rows, and are called only if it matters. */
export interface Situation {
  readonly kind: 'create' | 'update' | 'remove' | 'delete';
  /** Whether the write edits this list: it is its own Collection's, or a `nestKey` settles it. */
  readonly isEdited: boolean;
  /** Whether the list has a parameter that cannot be judged. */
  readonly isOpaque: boolean;
  /** Whether the whole result may have rows that the list has not. */
  readonly isPartial: boolean;
  /** Who puts the rows in order, if anybody asked for one. */
  readonly sorter: 'server' | 'compare' | undefined;

  /** Whether anything about the record may have changed; a field that the list filters on; one that it is sorted by. */
  readonly changesAny: boolean;
  readonly changesFilter: boolean;
  readonly changesOrder: boolean;

  isHeld(): boolean;
  /** Whether the record met the filters before the write, and whether it does now. */
  met(): Match;
  meets(): Match;
}

export interface Verdict {
  /** What happens to the record in the whole result, where that is known well enough to show it. */
  readonly move?: 'join' | 'leave';
  /** The list has to be fetched again. */
  readonly isUnsure: boolean;
}

/** The rule for lists: what a write does to one, and whether that is certain. */
export function judge(situation: Situation): Verdict {
  const { kind, isEdited, isOpaque, isPartial, sorter, changesAny, changesFilter, changesOrder } = situation;
  const isMurky = isOpaque && changesAny;
  // An order of our own is certain only if all the rows are here.
  const isOrderUnsure = !!sorter && (sorter === 'server' || isPartial);

  if (kind === 'update' && !changesFilter) {
    const shifts = changesOrder && isOrderUnsure && (situation.isHeld() || (isPartial && situation.meets() !== 'no'));
    return { isUnsure: isMurky || shifts };
  }
  if (kind === 'delete') {
    const was = wasInResult(situation);
    return { move: was === 'yes' ? 'leave' : undefined, isUnsure: isOpaque || (isPartial && was !== 'no') };
  }
  if (!isEdited) return { isUnsure: true };

  const was = wasInResult(situation);
  const meets = situation.meets();
  if (meets === 'unknown') return { isUnsure: true };
  const isDoubtful = isMurky || meets === 'likely' || meets === 'unlikely';
  const belongs = meets === 'yes' || meets === 'likely';

  if (kind === 'remove' && !belongs) return { isUnsure: isDoubtful || (changesFilter && was !== 'no') };
  if (kind === 'remove' || !belongs) {
    // An adder takes nothing out.
    const isLeftIn = kind === 'create' && was === 'yes';
    const move = was === 'yes' && !isLeftIn ? 'leave' : undefined;
    return { move, isUnsure: isDoubtful || isLeftIn || (isPartial && was !== 'no') };
  }
  if (was === 'yes') return { isUnsure: isDoubtful || (changesOrder && isOrderUnsure) };
  return { move: was === 'no' ? 'join' : undefined, isUnsure: isDoubtful || isPartial || isOrderUnsure };
}

/** Of a part of the result, the rows alone cannot tell. */
function wasInResult({ kind, isPartial, isOpaque, isHeld, met }: Situation): 'yes' | 'no' | 'unknown' {
  if (isHeld()) return 'yes';
  if (!isPartial || kind === 'create') return 'no';
  const match = met();
  return match === 'no' || (match === 'yes' && !isOpaque) ? match : 'unknown';
}
