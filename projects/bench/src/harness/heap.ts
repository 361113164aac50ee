/** The bytes in use after a full collection. */
export function heapUsed(): number {
  if (!globalThis.gc) throw new Error('Run Node with --expose-gc.');
  // Weak collections can need more than one pass.
  for (let pass = 0; pass < 3; pass++) globalThis.gc();
  return process.memoryUsage().heapUsed;
}

export function collectYoung(): void {
  // What survives the first pass is promoted by the second.
  for (let pass = 0; pass < 2; pass++) globalThis.gc?.({ type: 'minor' });
}

/** The bytes that the result of `create` keeps alive: the mean of several, all held at once. */
export function retained(create: () => unknown, copies = 4): number {
  const held = [create()];
  const before = heapUsed();
  for (let copy = 0; copy < copies; copy++) held.push(create());
  return (heapUsed() - before) / (held.length - 1);
}
