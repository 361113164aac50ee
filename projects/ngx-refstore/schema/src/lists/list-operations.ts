import { type Fields, type ListItems, type ListMember, type ListOperation, referenceKey } from 'ngx-refstore/internal';

export type Merge = (existing: readonly unknown[], added: readonly unknown[]) => readonly unknown[];

export const append: Merge = (existing, added) => existing.concat(added);
export const prepend: Merge = (existing, added) => added.concat(existing);

export function adding(merge: Merge): ListOperation {
  const end = merge === append ? 'back' : merge === prepend ? 'front' : undefined;
  return { kind: 'add', end, apply: (items, members) => add(items, members.filter(meets), merge) };
}

export const assigning: ListOperation = {
  kind: 'add',
  takesValues: true,
  apply: (items, members) => add(items, members.filter(meets), append),
};

export const removing: ListOperation = {
  kind: 'remove',
  end: 'back',
  apply: (items, members) => remove(items, members.filter(meets)),
};

export const moving: ListOperation = {
  kind: 'move',
  end: 'back',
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

function meets(member: ListMember): boolean {
  return member.meets;
}

function add(items: ListItems, members: readonly ListMember[], merge: Merge): ListItems {
  if (!members.length) return items;
  if (!Array.isArray(items)) {
    return {
      ...remove(items, members),
      ...Object.fromEntries(members.map(({ name, reference }) => [name, reference])),
    };
  }
  return merge(
    items,
    members.map(({ reference }) => reference),
  );
}

export function remove(items: ListItems, members: readonly Pick<ListMember, 'reference'>[]): ListItems {
  if (!members.length) return items;
  const gone = new Set(members.map(({ reference }) => referenceKey(reference)));
  const stays = (reference: unknown): boolean => !gone.has(referenceKey(reference));
  return Array.isArray(items)
    ? items.filter(stays)
    : Object.fromEntries(Object.entries(items as Fields).filter(([, reference]) => stays(reference)));
}
