/**
 * Puts options on an instance so that they stay. A subclass's fields are defined after `super()` has returned, and
 * would replace them; only a Proxy sees that happen. `defaultOf` fills in what neither has given.
 */
export function withFixedOptions(
  instance: object,
  options: object,
  defaultOf: (instance: object, option: string | symbol) => unknown,
): object {
  const given = new Map(Object.entries(options).filter(([, value]) => value !== undefined));
  for (const [option, value] of given) {
    Object.defineProperty(instance, option, { value, writable: true, enumerable: true, configurable: true });
  }
  return new Proxy(instance, {
    defineProperty: (target, option, descriptor) =>
      given.has(option as string) || Reflect.defineProperty(target, option, descriptor),
    get: (target, option, self) => Reflect.get(target, option, self) ?? defaultOf(self, option),
  });
}
