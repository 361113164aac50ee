import { assignFields, ensure, type Fields, setField } from 'ngx-refstore/internal';

const gettersByClass = /* @__PURE__ */ new WeakMap<object, ReadonlySet<string>>();

/** Copies fields onto an instance. A getter wins over a field of its name, and a default over `undefined`. */
export function populate<T extends object>(instance: T, props: object): T {
  const prototype = Object.getPrototypeOf(instance) as object;
  const getters = gettersByClass.get(prototype) ?? ensure(gettersByClass, prototype, () => loneGetters(prototype));
  if (!getters.size && !hasUndefined(props)) return assignFields(instance, props);
  for (const key of Object.keys(props)) {
    const value = (props as Fields)[key];
    if (value !== undefined && !getters.has(key)) setField(instance, key, value);
  }
  return instance;
}

function hasUndefined(props: object): boolean {
  for (const key in props) if ((props as Fields)[key] === undefined) return true;
  return false;
}

/** The names that cannot be assigned, because they have a getter and no setter. */
function loneGetters(prototype: object | null): Set<string> {
  if (!prototype) return new Set();
  const names = loneGetters(Object.getPrototypeOf(prototype));
  for (const [name, { get, set }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (get && !set) names.add(name);
    else names.delete(name);
  }
  return names;
}
