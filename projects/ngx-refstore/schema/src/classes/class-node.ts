import {
  ensure,
  EntityNode,
  type EntityRules,
  type Fields,
  FieldSet,
  ownNode,
  setField,
  uniqueName,
} from 'ngx-refstore/internal';
import type { Entity } from './entity';

type EntityClass = typeof Entity;

// What is worked out from a class is kept beside it: a property would be inherited by its subclasses.
const nodes = /* @__PURE__ */ new WeakMap<EntityClass, EntityNode>();
const defaultKeys = /* @__PURE__ */ new WeakMap<EntityClass, string>();

export function defaultKey(Class: EntityClass): string {
  // esbuild renames a class that mentions itself: `Post` to `_Post`.
  return ensure(defaultKeys, Class, () => uniqueName(Class.name.replace(/^_/, '') || 'Entity'));
}

/** `base` has the default of each member, which the engine need not call. */
export function classNode(Class: EntityClass, base: EntityClass): EntityNode {
  return ensure(nodes, Class, () => {
    const create = (record: Fields): Fields => (Class as EntityClass & (new () => Fields)).fromJS(record);
    const overridden = <K extends 'process' | 'merge' | 'validate' | 'shouldUpdate'>(name: K): EntityRules[K] =>
      Class[name] === base[name] ? undefined : (Class[name].bind(Class) as EntityRules[K]);
    const table = Class.key;
    let declared: ReturnType<NonNullable<EntityRules['declared']>> | undefined;

    return new EntityNode({
      table,
      isAnonymous: table === defaultKeys.get(Class),
      fields: new FieldSet(() => Class.schema, `${table}.schema`, true),
      id: Class.prototype.pk === base.prototype.pk ? (record) => record['id'] : pkOf(Class, create),
      process: overridden('process'),
      merge: overridden('merge'),
      validate: overridden('validate'),
      shouldUpdate: overridden('shouldUpdate'),
      indexes: Class.indexes,
      create,
      declared: () => (declared ??= declaredFields(create({}))),
    });
  });
}

/** Copies fields onto an instance. A getter wins over a field of its name, and a default over `undefined`. */
export function populate<T extends object>(instance: T, props: object): T {
  for (const key of Object.keys(props)) {
    const value = (props as Fields)[key];
    if (value === undefined) continue;
    if (key === '__proto__' || Object.hasOwn(instance, key)) setField(instance, key, value);
    else Reflect.set(instance, key, value);
  }
  return instance;
}

function pkOf({ prototype }: EntityClass, create: (record: Fields) => Fields): EntityRules['id'] {
  return (record, ...context) => {
    // Asked without the defaults first, or every record that lacks an id would take the default one.
    try {
      if ((prototype.pk.apply(populate(Object.create(prototype), record), context) ?? null) === null) return undefined;
    } catch {
      // It leans on a default or a private field, so only a whole instance can say.
    }
    return prototype.pk.apply(create(record), context);
  };
}

function declaredFields(defaults: Fields): { all: string[]; required: Set<string> } {
  const all = Object.keys(defaults).filter((key) => typeof defaults[key] !== 'function');
  return { all, required: new Set(all.filter((key) => ownNode(Object(defaults[key]).constructor))) };
}
