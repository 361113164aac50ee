import type { AnyEndpoint } from './any-endpoint';

/** A base for endpoints, whose instances are functions. Extending `Function` would need `eval`. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class
export abstract class Callable {
  /** `wrap` may put another object in the instance's place. */
  constructor(wrap: (self: object) => object = (self) => self) {
    const call = (...args: unknown[]): unknown =>
      (self as AnyEndpoint).ɵrun(args, { signal: new AbortController().signal, inContext: (run) => run() });
    // A function's own `name` is read-only.
    Object.defineProperty(call, 'name', { value: undefined, writable: true });
    // Keeps `bind`, `call` and `apply`. Done here, since a statement outside the class would defeat tree shaking.
    Object.setPrototypeOf(Callable.prototype, Function.prototype);
    Object.setPrototypeOf(call, new.target.prototype);
    // A subclass may have a method of that name.
    if (!('fetch' in call)) Object.defineProperty(call, 'fetch', { value: call, writable: true, configurable: true });
    const self = wrap(call);
    return self;
  }
}
