import {
  DELETED,
  type EntityNode,
  type Fields,
  type Id,
  isPlainObject,
  isRecord,
  Reading,
  referenceKey,
  sameMembers,
  type SchemaNode,
} from 'ngx-refstore/internal';

/** What is to stand for a record: another id, `DELETED` to take it out of any array, or `undefined` to leave it. */
export type Swap = (table: string, id: Id) => Id | typeof DELETED | undefined;

class Mark {
  constructor(readonly to: Id | typeof DELETED) {}
}

/** Finds the references in normalized data: it reads it without following any, and leaves a mark where one is to change. */
class Probe extends Reading {
  override readonly skipsValues = true;
  hasMarks = false;

  constructor(readonly swap: Swap) {
    super();
  }

  record({ rules }: EntityNode, id: Id): unknown {
    const to = this.swap(rules.table, id);
    this.hasMarks ||= to !== undefined;
    return to === undefined ? id : new Mark(to);
  }

  ids(): undefined {
    return undefined;
  }

  override inline(_entity: EntityNode, record: Fields): Fields {
    return record;
  }
}

/** A result, or a list's items, with references swapped. The same value, if there are none to swap. */
export function swapReferences(node: SchemaNode, value: unknown, swap: Swap): unknown {
  const probe = new Probe(swap);
  const marked = value === undefined || value === null ? value : node.read(value, probe);
  return probe.hasMarks ? withMarks(value, marked) : value;
}

/** The same, for a record's fields. */
export function swapFields(entity: EntityNode, record: Fields, swap: Swap): Fields {
  const [probe, marked] = [new Probe(swap), { ...record }];
  entity.fill(record, marked, probe);
  return probe.hasMarks ? (withMarks(record, marked) as Fields) : record;
}

function withMarks(value: unknown, marked: unknown): unknown {
  if (marked instanceof Mark) {
    if (marked.to === DELETED) return value;
    // One of several kinds stands as `{ id, schema }`.
    return isRecord(value) ? { ...value, id: marked.to } : marked.to;
  }
  let next = value;
  if (Array.isArray(value) && Array.isArray(marked)) {
    const present = new Set(value.map(referenceKey));
    next = value.flatMap((item, index) => {
      const [mark, swapped] = [marked[index], withMarks(item, marked[index])];
      return mark instanceof Mark && (mark.to === DELETED || present.has(referenceKey(swapped))) ? [] : [swapped];
    });
  } else if (isPlainObject(value) && isPlainObject(marked) && value !== marked) {
    next = Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withMarks(inner, marked[key])]));
  }
  return sameMembers(value, next) ? value : next;
}
