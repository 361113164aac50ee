import { type Fields, type ListItems, referenceKey } from 'ngx-refstore/internal';

/** One record of a mutation's response, and whether it meets the filters of one list. */
export interface Member {
  readonly reference: unknown;
  /** Its key in a Collection of `Values`. */
  readonly name: string;
  readonly meets: boolean;
}

/** What a mutation does to a list. Doing it a second time changes nothing. */
export interface ListOperation {
  /** Whether the response is an object of records by key, and not one record or an array of them. */
  readonly takesValues?: boolean;
  /** Whether it concerns only the lists that filter on a field that changed. */
  readonly followsChanges?: boolean;
  apply(items: ListItems, members: readonly Member[]): ListItems;
}

export type Merge = (existing: readonly unknown[], added: readonly unknown[]) => readonly unknown[];

export const append: Merge = (existing, added) => [...existing, ...added];

export function adding(merge: Merge): ListOperation {
  return { apply: (items, members) => add(items, members.filter(meets), merge) };
}

export const assigning: ListOperation = {
  takesValues: true,
  apply: (items, members) => add(items, members.filter(meets), append),
};

export const removing: ListOperation = { apply: (items, members) => remove(items, members.filter(meets)) };

export const moving: ListOperation = {
  followsChanges: true,
  apply: (items, members) =>
    add(
      remove(
        items,
        members.filter((member) => !member.meets),
      ),
      members.filter(meets),
      append,
    ),
};

function meets(member: Member): boolean {
  return member.meets;
}

function add(items: ListItems, members: readonly Member[], merge: Merge): ListItems {
  if (!members.length) return items;
  if (!Array.isArray(items)) {
    return {
      ...remove(items, members),
      ...Object.fromEntries(members.map(({ name, reference }) => [name, reference])),
    };
  }
  const added = new Map(members.map(({ reference }) => [referenceKey(reference), reference]));
  for (const item of items) added.delete(referenceKey(item));
  return added.size ? merge(items, [...added.values()]) : items;
}

function remove(items: ListItems, members: readonly Member[]): ListItems {
  if (!members.length) return items;
  const gone = new Set(members.map(({ reference }) => referenceKey(reference)));
  const stays = (reference: unknown): boolean => !gone.has(referenceKey(reference));
  return Array.isArray(items)
    ? items.filter(stays)
    : Object.fromEntries(Object.entries(items as Fields).filter(([, reference]) => stays(reference)));
}
