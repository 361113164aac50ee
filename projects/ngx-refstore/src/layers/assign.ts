import { onRollback } from 'ngx-refstore/internal';

/** Sets a field, and sets it back if the open transaction fails. */
export function assign<T, K extends keyof T>(target: T, key: K, value: T[K]): void {
  const previous = target[key];
  target[key] = value;
  onRollback(() => (target[key] = previous));
}
