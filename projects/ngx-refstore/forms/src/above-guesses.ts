import type { ɵStoreCore as StoreCore } from 'ngx-refstore';

/** Makes a write of the user's. An ordinary one would go beneath the optimistic changes, which could hide it. */
export function aboveGuesses<T>({ layers }: StoreCore<T>, write: () => void): void {
  if (layers) layers.above(write);
  else write();
}
