import type { EntityMeta, Id, Untyped } from 'ngx-refstore/internal';
import type { ObjectDefinition } from '../types/schema-types';
import { Entity } from './entity';

/** The members of `Entity`, as options. */
export interface EntityMixinOptions<T, Key extends string = string, Definition = ObjectDefinition> {
  key?: Key;
  /** The id's field, or a function of the record. Default: the class's own `pk` method, else `id`. */
  pk?:
    | (keyof T & string)
    | ((record: T, parent: Untyped, key: string | null, args: readonly Untyped[]) => Id | null | undefined);
  schema?: Definition;
  indexes?: readonly (keyof T & string)[];
  process?(input: Untyped, parent: Untyped, key: string | null, args: readonly Untyped[]): object;
  validate?(record: Partial<T>): string | undefined;
  merge?(existing: Partial<T>, incoming: Partial<T>): object;
  shouldUpdate?(
    existingMeta: EntityMeta,
    incomingMeta: EntityMeta,
    existing: Partial<T>,
    incoming: Partial<T>,
  ): boolean;
}

/** A subclass of `Base` with the members of `Entity`. */
type Mixed<Base extends new () => object, Key, Definition> = Omit<Base, 'prototype' | 'key' | 'schema'> &
  Omit<typeof Entity, 'prototype' | 'key' | 'schema'> & {
    new (...args: ConstructorParameters<Base>): InstanceType<Base> & Entity;
    key: Key;
    schema: Definition;
  };

/** Makes an entity of a class that exists already. The class itself is left as it is. */
export function EntityMixin<
  Base extends new () => object,
  Key extends string = string,
  Definition extends ObjectDefinition = ObjectDefinition,
>(Base: Base, options: EntityMixinOptions<InstanceType<Base>, Key, Definition> = {}): Mixed<Base, Key, Definition> {
  const Class = class extends (Base as new () => object) {};
  // Descriptors are copied, not values, so that a getter for `schema` is not called before its classes exist.
  const { pk: _pk, ...given } = Object.getOwnPropertyDescriptors(options);
  const defaults = Object.entries(Object.getOwnPropertyDescriptors(Entity)).filter(([name]) => !(name in Class));
  const chosen = Object.entries(given).filter(([, { get, value }]) => get ?? value !== undefined);
  Object.defineProperties(Class, Object.fromEntries([...defaults, ...chosen, ['name', { value: Base.name }]]));

  const { pk } = options;
  if (pk !== undefined || typeof Base.prototype.pk !== 'function') {
    const value = pk === undefined ? Entity.prototype.pk : pkMethod(pk);
    Object.defineProperty(Class.prototype, 'pk', { value, writable: true, configurable: true });
  }
  // The members are put there at run time, where the compiler cannot follow.
  return Class as unknown as Mixed<Base, Key, Definition>;
}

function pkMethod<T>(pk: NonNullable<EntityMixinOptions<T>['pk']>): Entity['pk'] {
  return function (this: T, parent, key = null, args = []) {
    return typeof pk === 'function' ? pk(this, parent, key, args) : (this[pk] as Id);
  };
}
