import { RefstoreError } from '../values/refstore-error';
import { describeValue } from '../values/describe-value';
import { holdsFields } from '../values/equality';
import type { Fields } from '../values/fields';
import type { Id } from '../values/id';
import type { EntityNode } from './entity-node';
import { formatPath, type Path } from './path';
import type { DELETED } from './schema-node';

/** All that one payload says of a record. */
export class WrittenRecord {
  /** `undefined` only while its first appearance is being walked. */
  record: Fields | typeof DELETED | undefined;
  /** The nodes with a `validate` that wrote it, and where. */
  checks: Map<EntityNode, Path> | undefined;

  // These are rare, and so are not made with every record.
  /** It says only what changes: it erases nothing, and need not be a valid record by itself. */
  declare isPartial?: boolean;
  /** All of it is what was sent: the server has only acknowledged that. */
  declare isAssumed?: boolean;
  /** The fields that were sent, and that no answer has repeated. */
  declare assumed?: readonly string[];
  /** Fields whose value on the server is not known; `true` for all. */
  declare doubted?: readonly string[] | true;
  /** The fields that are gone, since the last response to the same request had them. */
  declare omitted?: readonly string[];
  /** The id that it had before this write. */
  declare formerId?: Id;

  // The payload's objects for it. Meeting one again is a cycle, or says nothing new.
  #first: object | undefined;
  #later: { repeats: object[]; all?: Set<object> } | undefined;

  constructor(
    readonly id: Id,
    /** The node that wrote it last. */
    public entity: EntityNode,
  ) {}

  /** Notes an appearance, and says whether it has to be walked and merged. */
  isNews(entity: EntityNode, input: Fields): boolean {
    if (!this.#first) {
      this.#first = input;
      return true;
    }
    const later = (this.#later ??= { repeats: [this.#first] });
    // Most repeats are copies of what is known. They are only set aside, because a Set costs more than all the rest.
    const { record } = this;
    if (entity === this.entity && entity.isVerbatim && typeof record === 'object' && holdsFields(record, input)) {
      later.repeats.push(input);
      return false;
    }

    const all = (later.all ??= new Set());
    for (const repeat of later.repeats.splice(0)) all.add(repeat);
    if (all.has(input)) return false;
    all.add(input);
    return true;
  }

  isValid(record: Fields): boolean {
    return [...(this.checks?.keys() ?? [])].every(({ rules }) => typeof rules.validate?.(record) !== 'string');
  }

  /** Runs the `validate` of each class that wrote it, on the record as it is to be stored. */
  validate(record: Fields): void {
    this.checks?.forEach((path, { rules }) => {
      const reason = rules.validate?.(record);
      if (typeof reason !== 'string') return;
      const message = `${rules.table}: the record ${describeValue(this.id)} at ${formatPath(path)} is not valid: ${reason}`;
      throw new RefstoreError('INVALID_RECORD', message);
    });
  }
}

/** The records that one payload has for one table. */
export class WrittenTable {
  /** In order of first appearance. */
  readonly records: WrittenRecord[] = [];
  // No Map, so that `toObject` need not build a second index. Without a prototype, any id is an ordinary key.
  readonly #byId: Record<Id, unknown> = Object.create(null);

  get(id: Id): WrittenRecord | undefined {
    return this.#byId[id] as WrittenRecord | undefined;
  }

  ensure(entity: EntityNode, id: Id): WrittenRecord {
    let written = this.get(id);
    if (!written) this.records.push((this.#byId[id] = written = new WrittenRecord(id, entity)));
    return written;
  }

  /** Drops the others, and says how many are left. */
  retain(isKept: (written: WrittenRecord) => boolean): number {
    for (const written of this.records.splice(0)) {
      if (isKept(written)) this.records.push(written);
      else Reflect.deleteProperty(this.#byId, written.id);
    }
    return this.records.length;
  }

  /** The records by id. This uses the table up. */
  toObject(): Fields {
    for (const { id, record } of this.records) this.#byId[id] = record;
    return Object.setPrototypeOf(this.#byId, Object.prototype);
  }
}
