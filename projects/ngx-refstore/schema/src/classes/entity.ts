import { assignFields, type EntityMeta, type Id, plainCopy } from 'ngx-refstore/internal';
import type { ObjectDefinition } from '../types/schema-types';
import { classNode, defaultKey } from './class-node';
import { populate } from './populate';

/**
 * Describes a kind of record by a class. Reads give instances: getters and methods work, and missing fields take the
 * defaults. The class is constructed with no arguments.
 */
export abstract class Entity {
  /**
   * Field by field: a schema, or a function that revives the stored value on read, such as `Date` or `Number`. Make it
   * a getter for classes that refer to each other.
   */
  static schema: ObjectDefinition = {};

  /** The fields by which one record can be looked up. */
  static indexes: readonly string[] = [];

  /**
   * Names the table. A subclass inherits an explicit key, and so shares the table. The default is the class's name,
   * which minifying changes: give a key to a class whose records are carried over from a server.
   */
  static get key(): string {
    return defaultKey(this);
  }

  // With `useDefineForClassFields` off, `static key = …` in a subclass is an assignment.
  static set key(value: string) {
    Object.defineProperty(this, 'key', { value, writable: true, enumerable: true, configurable: true });
  }

  /** Not public API. */
  static get ɵnode(): object {
    return classNode(this, Entity);
  }

  /** The record's id. Default: its `id` field. */
  pk(_parent?: unknown, _key?: string | null, _args?: readonly unknown[]): Id | null | undefined {
    return (this as { id?: Id }).id;
  }

  /** Makes an instance, with these fields over the defaults. */
  static fromJS<T extends object>(this: new () => T, props?: Partial<NoInfer<T>>): T {
    return props ? populate(new this(), props) : new this();
  }

  /** Reshapes an incoming record, before its id is taken. It must not change it. */
  static process(input: object, _parent?: unknown, _key?: string | null, _args?: readonly unknown[]): object {
    return input;
  }

  /** Sees the merged record. Text that it returns is an error on write, and on read means "not complete yet". */
  static validate(_record: object): string | undefined {
    return undefined;
  }

  /** Shallow, so that a partial record erases nothing. Return `incoming` to replace. */
  static merge(existing: object, incoming: object): object {
    return assignFields(plainCopy(existing), incoming);
  }

  /** Whether the cache takes an incoming record over the one it has. For records that carry a version. */
  static shouldUpdate(
    _existingMeta: EntityMeta,
    _incomingMeta: EntityMeta,
    _existing: object,
    _incoming: object,
  ): boolean {
    return true;
  }
}
