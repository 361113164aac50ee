import { type Fields, isRecord } from '../values/fields';
import { type Id, isId } from '../values/id';
import type { FieldSet } from './field-set';
import type { Reading } from './reading';
import type { Finder, Previous, SchemaNode } from './schema-node';
import type { Writing, WrittenRecord } from './writing';

/** When a record was stored, and until when it is fresh: milliseconds since 1970. */
export interface EntityMeta {
  readonly date: number;
  readonly fetchedAt: number;
  readonly expiresAt: number;
}

type Step<R> = (value: Fields, parent: unknown, key: string | null, args: readonly unknown[]) => R;

/** What a plain definition, a built schema and a class each tell the engine of an entity. */
export interface EntityRules {
  readonly table: string;
  /** Whether the table's name is made from a class's, and so may differ between two builds. */
  readonly isAnonymous?: boolean;
  /**
   * Behaves as the normalizr package does: the id is taken before `process`, and most values of the wrong shape are
   * let through.
   */
  readonly isLenient?: boolean;
  readonly fields: FieldSet;
  readonly id: Step<unknown>;
  /** Gives an object that the engine may change. */
  readonly process: Step<Fields>;
  /** Without one, records merge shallowly. */
  readonly merge?: (existing: Fields, incoming: Fields) => Fields;
  readonly shouldUpdate?: (
    existingMeta: EntityMeta,
    incomingMeta: EntityMeta,
    existing: Fields,
    incoming: Fields,
  ) => boolean;
  readonly validate?: (record: Fields) => string | undefined;
  /** The object that a reader gets, with its fields still normalized. */
  readonly create: (record: Fields) => Fields;
  readonly fallback?: (id: Id) => unknown;
  readonly indexes?: readonly string[];
  /** The fields that a class declares, and those of them that cannot do without their record. */
  readonly declared?: () => { readonly all: readonly string[]; readonly required: ReadonlySet<string> };
}

/** A record, which is stored in its table and stands as its id wherever it appeared. */
export class EntityNode implements SchemaNode {
  readonly entity: EntityNode = this;

  constructor(readonly rules: EntityRules) {}

  children(): readonly SchemaNode[] {
    return this.rules.fields.nodes();
  }

  write(value: unknown, parent: unknown, key: string | null, writing: Writing): unknown {
    const { rules } = this;
    if (typeof value !== 'object') {
      if (isId(value)) writing.met?.(this, value);
      else if (!rules.isLenient) throw writing.wrongShape(this, value, 'a record or its id');
      return value;
    }
    if (!rules.isLenient && !isRecord(value)) throw writing.wrongShape(this, value, 'a record or its id');

    const input = value as Fields;
    let record = rules.isLenient ? undefined : rules.process(input, parent, key, writing.args);
    const id = writing.checkId(this, rules.id(record ?? input, parent, key, writing.args), record ?? input);
    writing.met?.(this, id);
    const outer = writing.owner;
    if (!writing.open(this, id, input)) return id;

    record ??= rules.process(input, parent, key, writing.args);
    if (writing.isStackFull) writing.defer(outer, this.#writeFields.bind(this, record, input, outer, writing));
    else this.#writeFields(record, input, outer, writing);
    return id;
  }

  #writeFields(record: Fields, input: Fields, outer: WrittenRecord | undefined, writing: Writing): void {
    for (const { name, nodeFor } of this.rules.fields.fields) {
      const field = record[name];
      const node = field !== null && field !== undefined && Object.hasOwn(record, name) && nodeFor(input);
      if (!node) continue;
      writing.enter(name);
      record[name] = node.write(field, record, name, writing);
      writing.leave();
    }
    writing.close(this, record, outer);
  }

  read(value: unknown, reading: Reading): unknown {
    if (value === null || value === undefined) return value;
    return typeof value === 'object' ? reading.inline(this, value as Fields) : reading.record(this, value as Id);
  }

  /** Denormalizes the fields of an object that `rules.create` made. */
  fill(record: Fields, target: Fields, reading: Reading, previous?: Previous): void {
    const { fields, declared } = this.rules;
    fields.read(record, target, reading, previous, declared?.().required);
  }

  /** By an id, by an object that has the id's fields, or by one that has an indexed field. */
  locate(args: readonly unknown[], finder: Finder): Id | undefined {
    const [query] = args;
    if (!isRecord(query)) return isId(query) && finder.has(this, query) ? query : undefined;
    const id = this.rules.id(query, undefined, null, args);
    if (isId(id) && finder.has(this, id)) return id;
    const field = this.rules.indexes?.find((name) => query[name] !== undefined);
    return field === undefined ? undefined : finder.byIndex(this, field, query[field]);
  }
}
