import {
  type EntityNode,
  type Finder,
  isRecord,
  ListNode,
  type Previous,
  type Reading,
  sameMembers,
} from 'ngx-refstore/internal';
import { UnionNode } from '../plain/union-node';
import type { NodeHolder } from '../types/schema-types';
import { entitiesOf, entityOf } from './entity-of';

/**
 * Every stored record of an entity, or of a Union's entities, kind by kind. It is `undefined` until a table has been
 * written. It writes as a list does.
 */
export class All<E extends NodeHolder> {
  /** Not public API. */
  readonly ɵnode: object = new AllNode(() => entityOf(this.schema, 'All'));
  /** Not public API. */
  declare readonly ɵlike: E[];

  constructor(readonly schema: E) {}
}

class AllNode extends ListNode {
  declare readonly item: () => EntityNode | UnionNode;

  override read(_value: unknown, reading: Reading, previous?: Previous): unknown {
    const item = this.item();
    if (item instanceof UnionNode) return readKinds(item, reading, previous);
    const ids = reading.ids(item);
    return ids && reading.list(item, ids, previous);
  }

  /** Any value will do, since reading ignores it. */
  locate(_args: readonly unknown[], finder: Finder): unknown {
    return entitiesOf(this.item()).some((entity) => finder.hasTable(entity)) || undefined;
  }
}

function readKinds(union: UnionNode, reading: Reading, previous?: Previous): unknown {
  const entities = entitiesOf(union);
  const lists = entities.map((entity) => {
    const ids = reading.ids(entity);
    const records = ids && (reading.list(entity, ids) as unknown[]);
    // Kinds that share a table would each give all of its records.
    if (!entities.some((other) => other !== entity && other.rules.table === entity.rules.table)) return records;
    return records?.filter((record) => isRecord(record) && union.nodeOfKind(union.kindOf(record)) === entity);
  });
  if (!lists.some(Boolean)) return undefined;
  const all = lists.flatMap((records) => records ?? []);
  return sameMembers(previous?.output, all) ? previous?.output : all;
}
