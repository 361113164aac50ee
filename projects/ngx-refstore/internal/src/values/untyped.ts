/** A parameter of a user's callback. Payloads are untyped, and `unknown` would make every such callback cast. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;
