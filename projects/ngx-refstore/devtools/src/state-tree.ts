import type { Fields } from 'ngx-refstore/internal';
import type { Moment } from './time-machine';

/** A moment as the extension's tree is laid out. A second store of one name is `name#2`. */
export function stateTree({ stores, cache }: Moment): { stores: Fields; cache: Fields } {
  const counts = new Map<string, number>();
  const named = Array.from(stores, ([{ name }, state]) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return [count > 1 ? `${name}#${count}` : name, state];
  });
  return {
    stores: Object.fromEntries(named),
    cache: {
      entities: Object.fromEntries(cache.entities),
      lists: Object.fromEntries(cache.lists),
      responses: cache.responses,
      errors: Object.fromEntries(Array.from(cache.failures, ([key, { error }]) => [key, error])),
    },
  };
}
