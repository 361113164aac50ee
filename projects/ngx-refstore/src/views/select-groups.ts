import { computed, type Signal } from '@angular/core';
import { ensure, invalidArgument, Latest } from 'ngx-refstore/internal';
import { type GroupKey, groupKey, groupName } from './group-key';
import { LiveView, NO_ROWS } from './live-view';
import { compareValues, sortValue } from './ordering';
import type { Group } from './row-groups';
import { type ViewOptions, windowOf } from './view-options';
import type { ViewSource } from './view-source';

/** Rows in groups. Each read is tracked like a Signal's, and wakes its reader only when its own result changes. */
export interface GroupsView<T, K extends GroupKey> {
  /** The keys that have rows: numbers, then text, each rising, and `null` last. */
  readonly keys: Signal<readonly K[]>;
  /** A group's rows, within `offset` and `limit`. `undefined` is taken as `null`. */
  readonly rows: (key: K | null | undefined) => readonly T[];
  /** How many rows a group has, before `offset` and `limit`. */
  readonly count: (key: K | null | undefined) => number;
}

/** The keys that come of what a key function returns. If that is untyped, they may be of every kind. */
type KeyOf<Returned> = unknown extends Returned
  ? GroupKey
  : Returned extends readonly (infer Item)[]
    ? KeyOf<Item>
    : Returned extends GroupKey
      ? Returned
      : null;

const CALLER = 'selectGroups';

/**
 * Groups rows by a key, and keeps the groups up to date by looking only at the rows that change. A row for which `keyOf`
 * gives an array is in each of those groups. Like a `computed`, it is lazy and needs no injection context.
 */
export function selectGroups<T, Returned extends GroupKey | undefined | readonly (GroupKey | undefined)[]>(
  source: ViewSource<T>,
  keyOf: (row: NoInfer<T>) => Returned,
  options: ViewOptions<NoInfer<T>, [key: KeyOf<Returned>]> = {},
): GroupsView<T, KeyOf<Returned>> {
  type K = KeyOf<Returned>;
  if (typeof keyOf !== 'function') throw invalidArgument(CALLER, 'the key function', keyOf, 'a function');
  const { groups, refresh } = new LiveView(CALLER, source, options, keyOf);

  function perGroup<V>(read: (group: Group | undefined) => V): (key: unknown) => V {
    const signals = new WeakMap<Group, Signal<V>>();
    return (key) => {
      const name = groupName(groupKey(key));
      const create = (): Signal<V> =>
        computed(() => {
          refresh();
          return read(groups.byName.get(name));
        });
      // The Signal of a key that has no group is held by its reader alone, so asking leaves nothing behind.
      const group = groups.byName.get(name);
      return (group ? ensure(signals, group, create) : create())();
    };
  }

  const version = computed(() => {
    refresh();
    return groups.version;
  });
  const latestKeys = new Latest<readonly K[]>();
  return {
    keys: computed(() => {
      version();
      const keys = Array.from(groups.byName.values(), ({ key }) => key as K);
      return latestKeys.offer(keys.sort((a, b) => compareValues(sortValue(CALLER, a), sortValue(CALLER, b), {})));
    }),
    rows: perGroup((group) => {
      const shown = group?.window(...windowOf(CALLER, options, group.key as K));
      return (shown?.length ? shown : NO_ROWS) as readonly T[];
    }),
    count: perGroup((group) => group?.size ?? 0),
  };
}
