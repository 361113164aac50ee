/**
 * Sorts, stably, and uses up the array that it is given. The built-in sort calls `compare` from native code, where it
 * cannot be inlined, and takes half as long again.
 */
export function mergeSort<T>(items: T[], compare: (a: T, b: T) => number): T[] {
  const { length } = items;
  let from = items;
  let to = items.slice();
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const stop = Math.min(middle + width, length);
      let left = start;
      let right = middle;
      let index = start;
      // Rows often come in order, as they do in a view without `orderBy`.
      if (middle < stop && compare(from[middle - 1], from[middle]) > 0) {
        while (left < middle && right < stop) {
          to[index++] = compare(from[left], from[right]) > 0 ? from[right++] : from[left++];
        }
      }
      while (left < middle) to[index++] = from[left++];
      while (right < stop) to[index++] = from[right++];
    }
    [from, to] = [to, from];
  }
  return from;
}
