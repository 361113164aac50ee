/** The bytes in use after a full collection. */
export function heapUsed(): number {
  if (!globalThis.gc) throw new Error('Run Node with --expose-gc.');
  // Weak collections can need more than one pass.
  for (let pass = 0; pass < 3; pass++) globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** The bytes that the result of `create` keeps alive: the mean of several, all held at once. */
export function retained(create: () => unknown, copies = 4): number {
  create();
  const before = heapUsed();
  const held = Array.from({ length: copies }, create);
  return (heapUsed() - before) / held.length;
}
