import { type Fields, isRecord, plainCopy } from '../values/fields';
import { type Id, isId } from '../values/id';
import { type FieldSet, valueOf } from './field-set';
import { invalidSchema } from './node-of';
import type { Reading } from './reading';
import type { Finder, Previous, SchemaNode } from './schema-node';
import type { Writing } from './writing';
import type { WrittenRecord } from './written-table';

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
  readonly process?: Step<unknown>;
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

  readonly #hasNoSteps: boolean;

  constructor(readonly rules: EntityRules) {
    this.#hasNoSteps = !rules.process && !rules.merge && !rules.validate;
  }

  children(): readonly SchemaNode[] {
    return this.rules.fields.nodes();
  }

  write(value: unknown, parent: unknown, key: string | null, writing: Writing): unknown {
    const { rules } = this;
    if (typeof value !== 'object') {
      writing.checkExact(this, value);
      if (isId(value)) writing.met?.(this, value);
      else if (!rules.isLenient) throw writing.wrongShape(this, value, 'a record or its id');
      return value;
    }
    const input = value as Fields;
    const knownId = writing.idOfKnown?.(input);
    if (knownId !== undefined) return knownId;

    const { args } = writing;
    let processed: Fields | undefined;
    if (!rules.isLenient) {
      processed = isRecord(value)
        ? this.process(input, parent, key, args)
        : this.fromArray(value, parent, key, writing);
    }
    let given = rules.id(processed ?? input, parent, key, args);
    const supplied = given === undefined || given === null ? writing.supplyId?.() : undefined;
    if (supplied !== undefined) {
      processed = this.withId(processed ?? this.process(input, parent, key, args), supplied);
      given = supplied;
    }
    const id = writing.checkId(this, given, processed ?? input);
    writing.met?.(this, id);
    const outer = writing.owner;
    if (!writing.open(this, id, input)) return id;

    processed ??= this.process(input, parent, key, args);
    const record = plainCopy(processed);
    if (writing.isStackFull) writing.defer(outer, this.#writeFields.bind(this, record, input, outer, writing));
    else this.#writeFields(record, input, outer, writing);
    return id;
  }

  process(input: Fields, parent: unknown, key: string | null, args: readonly unknown[]): Fields {
    const { process, table } = this.rules;
    if (!process) return input;
    const processed = process(input, parent, key, args);
    if (!isRecord(processed)) throw invalidSchema(`What the process step of ${table} gave`, processed, 'a record');
    return processed;
  }

  /** The record that `process` makes of an array, such as `[price, amount]`. A list sent by mistake gives none. */
  fromArray(value: unknown, parent: unknown, key: string | null, writing: Writing): Fields {
    const { rules } = this;
    // `process` is the one step that may be given an array.
    const record = Array.isArray(value) && rules.process?.(value as never, parent, key, writing.args);
    if (isRecord(record) && isId(rules.id(record, parent, key, writing.args))) return record;
    throw writing.wrongShape(this, value, 'a record or its id');
  }

  /** Whether a record is stored just as it comes, and merged shallowly. */
  get isVerbatim(): boolean {
    return this.#hasNoSteps && !this.rules.fields.fields.length;
  }

  /** A record keeps the id that it came with: `'1'` from a URL, over a stored `1`, is no change. */
  respelled(incoming: Fields, existing: Fields, id: Id): Fields {
    const other = typeof id === 'string' ? Number(id) : String(id);
    if (String(other) !== String(id)) return incoming;
    const fields = Object.keys(incoming).filter((field) => incoming[field] === id && existing[field] === other);
    return this.#withIdIn(fields, incoming, other);
  }

  /** Puts an id into the field that `rules.id` takes it from. A spy tells which it reads, but for a class's `pk`. */
  withId(record: Fields, id: Id): Fields {
    const fields = [...(this.rules.declared?.().all ?? [])];
    this.#tryId(new Proxy(record, { get: (target, field: string) => (fields.push(field), target[field]) }));
    return this.#withIdIn(fields, record, id);
  }

  #withIdIn(fields: readonly string[], record: Fields, id: Id): Fields {
    return fields.map((field) => ({ ...record, [field]: id })).find((each) => this.#tryId(each) === id) ?? record;
  }

  #tryId(record: Fields): unknown {
    try {
      return this.rules.id(record, undefined, null, []);
    } catch {
      // It needs a parent or arguments, so the id is in no one field.
      return undefined;
    }
  }

  #writeFields(record: Fields, input: Fields, outer: WrittenRecord | undefined, writing: Writing): void {
    for (const field of this.rules.fields.fields) {
      const { name } = field;
      const value = valueOf(field, record);
      const node = value !== undefined && (field.node ?? field.pick?.(input));
      if (!node) continue;
      writing.enter(name);
      record[name] = node.write(value, record, name, writing);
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
