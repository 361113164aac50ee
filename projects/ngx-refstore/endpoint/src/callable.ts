/** A base for classes whose instances are functions. Extending `Function` would need `eval`. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class
export abstract class Callable {
  constructor(call: (self: never, args: unknown[]) => unknown) {
    const self = (...args: unknown[]): unknown => call(self as never, args);
    // A function's own `name` is read-only.
    Object.defineProperty(self, 'name', { value: '', writable: true });
    // Keeps `bind`, `call` and `apply`. Done here, since a statement outside the class would defeat tree shaking.
    Object.setPrototypeOf(Callable.prototype, Function.prototype);
    return Object.setPrototypeOf(self, new.target.prototype);
  }
}
