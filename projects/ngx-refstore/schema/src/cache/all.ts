import { type EntityNode, type Finder, ListNode, type Previous, type Reading } from 'ngx-refstore/internal';
import type { NodeHolder } from '../schema-types';
import { entityOf } from './entity-of';

/** Every stored record of an entity; `undefined` until its table has been written. It writes as a list does. */
export class All<E extends NodeHolder> {
  /** Not public API. */
  readonly ɵnode: object = new AllNode(() => entityOf(this.schema, 'All'));
  /** Not public API. */
  declare readonly ɵlike: E[];

  constructor(readonly schema: E) {}
}

class AllNode extends ListNode {
  override read(_value: unknown, reading: Reading, previous?: Previous): unknown {
    const entity = this.item() as EntityNode;
    const ids = reading.ids(entity);
    return ids && reading.list(entity, ids, previous);
  }

  /** Any value will do, since reading ignores it. */
  locate(_args: readonly unknown[], finder: Finder): unknown {
    return finder.hasTable(this.item() as EntityNode) || undefined;
  }
}
