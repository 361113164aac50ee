import type { EntityRules, Fields } from 'ngx-refstore/internal';
import type { Entity } from './entity';

type Context = Parameters<Entity['pk']>;

/** Asks a class's `pk` for a record's id, and gives `undefined` where it could only answer from the defaults. */
export function classId(pk: Entity['pk'], create: (record: Fields) => Fields): EntityRules['id'] {
  let defaults: Fields | undefined;
  let soleField: string[] | undefined;

  function isDefault(id: unknown, context: Context): boolean {
    try {
      return id === pk.apply((defaults ??= create({})), context);
    } catch {
      return false;
    }
  }

  /** The fields of an instance that `pk` reads, or `undefined` if it reads a private one, which a Proxy lacks. */
  function fieldsRead(record: Fields, context: Context): string[] | undefined {
    const read: string[] = [];
    const spy = new Proxy(create(record), {
      get: (target, field: string, receiver) => {
        if (Object.hasOwn(target, field)) read.push(field);
        return Reflect.get(target, field, receiver);
      },
    });
    try {
      pk.apply(spy, context);
      return read;
    } catch {
      return undefined;
    }
  }

  /** A default may well be a real id, such as `0`, and a `pk` may need no field at all. */
  function lacksItsFields(record: Fields, context: Context): boolean {
    const read = fieldsRead(record, context);
    return !read || (read.length > 0 && read.every((field) => record[field] === undefined));
  }

  /** Most `pk`s return one field. For those the record itself can stand in for an instance. */
  function fromSoleField(record: Fields, parent: unknown, key: string | null, args: readonly unknown[]): unknown {
    soleField ??= fieldsRead(record, [parent, key, args]) ?? [];
    const value = soleField.length === 1 ? record[soleField[0]] : undefined;
    try {
      return value !== undefined && pk.call(record, parent, key, args) === value ? value : undefined;
    } catch {
      soleField = [];
      return undefined;
    }
  }

  return (record, parent, key, args) => {
    const plain = fromSoleField(record, parent, key, args);
    if (plain !== undefined) return plain;
    const context: Context = [parent, key, args];
    const id = pk.apply(create(record), context);
    return isDefault(id, context) && lacksItsFields(record, context) ? undefined : id;
  };
}
