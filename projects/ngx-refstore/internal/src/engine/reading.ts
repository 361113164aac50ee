import { sameMembers } from '../values/equality';
import { ensure } from '../values/ensure';
import type { Fields } from '../values/fields';
import type { Id } from '../values/id';
import type { EntityNode } from './entity-node';
import { DELETED, type Previous, type SchemaNode } from './schema-node';

/** A function of a denormalized value. */
export interface Derivation {
  readonly inner: SchemaNode;
  derive(value: unknown, args: readonly unknown[]): unknown;
}

/**
 * One walk from a normalized value to the nested data. A subclass says where the records are, and remembers the
 * objects made for them: for one call, or for as long as they stay the same.
 *
 * A record's object is made when it is first met, and filled later, from a queue. That is what lets a walk follow a
 * cycle, and a chain of any length, without recursion.
 */
export abstract class Reading {
  /** The arguments of the request or query that is being read. */
  args: readonly unknown[] = [];

  /** For a walk that only wants to know which records it reaches, and so runs no code of the user's. */
  readonly skipsValues: boolean = false;

  /** The object for a record, `undefined` if it is not there, or `DELETED`. */
  abstract record(entity: EntityNode, id: Id): unknown;
  /** The ids of a table, or `undefined` if it has never been written. */
  abstract ids(entity: EntityNode): readonly Id[] | undefined;
  /** The items of a Collection's list. */
  items?(table: string, key: string): unknown;
  /** The total of such a list, if it has one. */
  total?(table: string, key: string): number | undefined;
  /** Notes that a record which the whole value cannot do without is deleted. */
  spoil?(): void;

  readonly #unfilled: { entity: EntityNode; record: Fields; target: Fields }[] = [];
  #inlined: Map<Fields, Fields> | undefined;

  /** The object for a record that stands in place of its id. */
  inline(entity: EntityNode, record: Fields): Fields {
    return ensure((this.#inlined ??= new Map()), record, () => this.make(entity, record));
  }

  /** Fills the objects that are still empty. */
  settle(): void {
    for (let next; (next = this.#unfilled.pop());) next.entity.fill(next.record, next.target, this);
  }

  protected make(entity: EntityNode, record: Fields): Fields {
    const target = entity.rules.create(record);
    this.#unfilled.push({ entity, record, target });
    return target;
  }

  /** A deleted record leaves every list. */
  list(item: SchemaNode, values: readonly unknown[], previous?: Previous): unknown {
    const { input: inputs, output: outputs } = previous ?? {};
    // Positions only line up if no item has left.
    const isAligned = Array.isArray(inputs) && Array.isArray(outputs) && inputs.length === outputs.length;
    const result: unknown[] = [];
    for (let index = 0; index < values.length; index++) {
      const value = item.read(
        values[index],
        this,
        isAligned ? { input: inputs[index], output: outputs[index] } : undefined,
      );
      if (value !== DELETED) result.push(value);
    }
    return sameMembers(outputs, result) ? outputs : result;
  }

  derive(derivation: Derivation, value: unknown): unknown {
    const inner = derivation.inner.read(value, this);
    this.settle();
    return inner === undefined || inner === DELETED || this.skipsValues ? inner : derivation.derive(inner, this.args);
  }
}
