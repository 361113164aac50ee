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

/** Gives a spread copy its original's class back, so that getters and methods keep working. */
export function withPrototypeOf<T extends object>(original: object, copy: T): T {
  const prototype = Object.getPrototypeOf(original) as object | null;
  return prototype === Object.prototype ? copy : (Object.setPrototypeOf(copy, prototype) as T);
}
