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

/** Sets an own field. Plain assignment of "__proto__" would set the prototype. */
export function setField(target: object, key: string, value: unknown): void {
  if (key !== '__proto__') (target as Fields)[key] = value;
  else Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/** `Object.assign`, with "__proto__" as an ordinary field. */
export function assignFields<T extends object>(target: T, source: object): T & Fields {
  if (!Object.hasOwn(source, '__proto__')) return Object.assign(target, source as Fields);
  for (const [key, value] of Object.entries(source)) setField(target, key, value);
  return target as T & Fields;
}

/** An object literal with the same own fields. */
export function plainCopy(record: object): Fields {
  return { ...record };
}

/** A shallow copy of the record's class, so that getters and methods keep working, with the changes over it. */
export function copyRecord<T extends object>(record: T, changes?: object): T & Fields {
  // V8 gives a spread copy a shape of its own once a key is added, as `refs` is, at ten times the cost.
  const copy = assignFields({}, record);
  if (changes) assignFields(copy, changes);
  const prototype = Object.getPrototypeOf(record) as object | null;
  return (prototype === Object.prototype ? copy : Object.setPrototypeOf(copy, prototype)) as T & Fields;
}
