/** An object seen as its named fields. */
export type Fields = Record<string, unknown>;

/** Whether the value is an object made of fields: a literal or a class instance, but no array, Date, Map or Promise. */
export function isRecord(value: unknown): value is Fields {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** Whether the value is an object literal, from this realm or another (an iframe, a test sandbox). */
export function isPlainObject(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/**
 * A shallow copy of the record's class, so that getters and methods keep working, with the changes over it.
 *
 * It assigns because V8 gives a spread copy a shape of its own once a key is added, at ten times the cost. But
 * assigning "__proto__" would set the prototype, where spreading makes it an ordinary field.
 */
export function copyRecord<T extends object>(record: T, changes?: object): T & Fields {
  const copy: object =
    Object.hasOwn(record, '__proto__') || (changes && Object.hasOwn(changes, '__proto__'))
      ? { ...record, ...changes }
      : Object.assign({}, record, changes);
  const prototype = Object.getPrototypeOf(record) as object | null;
  return (prototype === Object.prototype ? copy : Object.setPrototypeOf(copy, prototype)) as T & Fields;
}
