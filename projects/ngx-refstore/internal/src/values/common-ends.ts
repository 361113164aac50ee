/** How many items two lists share at their start and, of the rest, at their end. */
export function commonEnds(from: readonly unknown[], to: readonly unknown[]): { head: number; tail: number } {
  const shorter = Math.min(from.length, to.length);
  let [head, tail] = [0, 0];
  while (head < shorter && Object.is(from[head], to[head])) head++;
  while (head + tail < shorter && Object.is(from[from.length - 1 - tail], to[to.length - 1 - tail])) tail++;
  return { head, tail };
}
