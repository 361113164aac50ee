import {
  ensure,
  lengthOf,
  type ListDelta,
  type ListEdit,
  type ListItems,
  type ListMember,
  type ListOutcome,
  type ListTiming,
  type RecordChange,
  recordId,
  type WrittenList,
} from 'ngx-refstore/internal';
import { moving, remove } from './list-operations';
import { listQuery } from './list-query';
import { judge } from './list-rule';
import { type ListSetting, ListSituations } from './list-situations';

/** How one Collection takes a write. */
export interface Following extends ListSetting {
  readonly changes: readonly RecordChange[];
  /** The write's own edits of this Collection. */
  readonly edits: readonly ListEdit[];
  /** Whether any write may edit its lists, since a `nestKey` says which has a record. */
  readonly isSettled: boolean;
  readonly isAlwaysUnsure: boolean;
}

type Edit = Pick<ListEdit, 'operation' | 'filter' | 'isInPath'>;

const BY_NEST_KEY: Edit = { operation: moving };

/** Asks the rule about each record of a write, and carries out what it says. */
export function followWrite(following: Following, list: WrittenList, timing: ListTiming): ListOutcome {
  const { changes, edits, isSettled, isMinimal } = following;
  const situations = new ListSituations(list, following, timing);
  const isReadOnly = situations.query.isReadOnly || !!list.signs.isAbsent;
  const members = new Map<Edit, ListMember[]>();
  const deleted: Pick<ListMember, 'reference'>[] = [];
  let [isUnsure, mayGainDeleted, offPage] = [false, false, 0];

  for (const change of changes) {
    const name = recordId(change.table, change.id);
    const own = edits.find(({ subjects }) => subjects.has(name));
    const edit = change.kind === 'return' && !isMinimal ? undefined : (own ?? (isSettled ? BY_NEST_KEY : undefined));
    const situation = situations.of(change, edit, !!own);
    const { kind, isHeld, isOpaque, changesAny } = situation;
    isUnsure ||= following.isAlwaysUnsure && changesAny;
    // A write that is made again on a slow answer, when its record has been deleted since.
    if (kind !== 'delete' && !situation.isPartial && following.write.isDeleted(change.table, change.id)) continue;
    // The list was fetched after the server had made the record. A list of pages was fetched at several moments.
    const isCrossedCreate = timing !== 'before' && change.kind === 'create' && !change.before[0];
    if (isCrossedCreate && !list.signs.isGrown && isHeld()) continue;
    // A deleted record is hidden wherever it stands, so most lists need not be searched for it.
    const mustLeave =
      list.total !== undefined || (timing === 'late' && !!following.write.recordOf(change.table, change.id));
    if (kind === 'delete' && !mustLeave && !isOpaque && !situation.isPartial) continue;

    const { move, isUnsure: isOpen } = judge(situation);
    isUnsure ||= isOpen && (!isMinimal || (!!own && situation.meets() === 'unknown'));
    mayGainDeleted ||= kind === 'delete' && isOpaque && (timing !== 'before' || !isHeld());
    const isShown = move === 'join' ? !isReadOnly : move === 'leave' && isHeld();
    // Another page has it. Whether a list that crossed the write counts it already, there is no telling.
    if (move && !isShown && timing === 'before' && !(kind === 'create' && change.before.some(Boolean))) {
      offPage += move === 'join' ? 1 : -1;
    }
    isUnsure ||=
      move === 'join' && !isMinimal && (!isShown || (kind !== 'create' && lacksFields(following, list, change)));

    if (kind === 'delete') {
      if (mustLeave && isShown) deleted.push({ reference: situations.find(change) });
    } else if (edit && (move ? isShown : edit.operation.takesValues && situation.meets() === 'yes')) {
      const subject = own?.subjects.get(name) ?? { name: String(change.id), reference: change.id };
      const meets = move !== 'leave' || kind === 'remove';
      // The list has it by its present id, which a later write may have changed.
      const reference = (timing === 'late' && move === 'leave' && situations.find(change)) || subject.reference;
      ensure(members, edit, () => []).push({ ...subject, reference, meets });
    }
  }

  let items = remove(list.items, deleted);
  for (const [{ operation }, each] of members) items = operation.apply(items, each);
  const grown = lengthOf(items) - lengthOf(list.items);
  if (grown > 0 && list.signs.isComplete && !isMinimal) isUnsure ||= !staysWhole(following, situations, list, items);
  if (items === list.items && (!offPage || list.total === undefined)) return { list, isUnsure, mayGainDeleted };
  const total = list.total === undefined ? undefined : { total: Math.max(list.total + grown + offPage, 0) };
  const delta = Array.isArray(items) ? deltaOf(members, deleted, grown + offPage) : undefined;
  return { list: { ...list, items, ...total }, delta, isUnsure, mayGainDeleted };
}

function deltaOf(
  members: ReadonlyMap<Edit, readonly ListMember[]>,
  deleted: readonly Pick<ListMember, 'reference'>[],
  count: number,
): ListDelta | undefined {
  const delta = {
    front: [] as unknown[],
    back: [] as unknown[],
    removed: deleted.map(({ reference }) => reference),
    count,
  };
  for (const [{ operation }, each] of members) {
    if (!operation.end || members.size > 1) return undefined;
    for (const { reference, meets } of each)
      delta[meets && operation.kind !== 'remove' ? operation.end : 'removed'].push(reference);
  }
  return delta;
}

/** A record that another response brought may have less than this list shows of its rows. */
function lacksFields({ write }: Following, { signs }: WrittenList, { table, id }: RecordChange): boolean {
  const record = write.recordOf(table, id) ?? {};
  return !!signs.fields?.some((field) => !(field in record));
}

/** Whether a complete list that has gained rows is still what the server would give. */
function staysWhole(following: Following, { query }: ListSituations, list: WrittenList, items: ListItems): boolean {
  if (lengthOf(items) > (query.size ?? list.signs.size ?? usualSize(following, query.isPaged))) return false;
  // A page has an order even if nobody asked for one. Rows that still follow their ids have kept it.
  return !query.isPaged || !!query.sortedBy || followIds(Object.values(items));
}

/** How many rows the server is known to give when it is not told. */
function usualSize({ write, options }: Following, isPaged: boolean): number {
  const lists = write.lists();
  if (!isPaged && !lists.some(({ signs }) => signs.isLimited)) return Infinity;
  const unsized = lists.filter(({ params }) => !listQuery(Object(params), {}, options, () => false).size);
  return unsized.reduce((most, { signs }) => Math.max(most, signs.longest ?? 0), 1);
}

function followIds(references: readonly unknown[]): boolean {
  const steps = references.slice(1).map((each, index) => Math.sign(Number(each) - Number(references[index])));
  // Any two rows are in some order.
  return steps.length !== 1 && steps.every((step) => step === steps[0]);
}
