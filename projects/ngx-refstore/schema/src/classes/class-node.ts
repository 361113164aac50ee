import {
  ensure,
  EntityNode,
  type EntityRules,
  type Fields,
  FieldSet,
  ownNode,
  uniqueName,
} from 'ngx-refstore/internal';
import { classId } from './class-id';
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
    const { pk } = Class.prototype;
    let declared: ReturnType<NonNullable<EntityRules['declared']>> | undefined;

    return new EntityNode({
      table,
      isAnonymous: table === defaultKeys.get(Class),
      fields: new FieldSet(() => Class.schema, `${table}.schema`, 'revives'),
      id: pk === base.prototype.pk && !('id' in Class.prototype) ? (record) => record['id'] : classId(pk, create),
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

function declaredFields(defaults: Fields): { all: string[]; required: Set<string> } {
  const all = Object.keys(defaults).filter((key) => typeof defaults[key] !== 'function');
  return { all, required: new Set(all.filter((key) => ownNode(Object(defaults[key]).constructor))) };
}
