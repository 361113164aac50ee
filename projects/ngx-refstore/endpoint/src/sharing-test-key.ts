const KEY_OPTIONS = ['key', 'testKey', 'name', 'method', 'path', 'url', 'urlPrefix'];

/**
 * Gives a copy that makes the same keys the original's very `testKey`. That function cannot recognize the keys of a
 * custom `key`, so the cache finds their entries by its identity, whichever of the two was last used.
 */
export function sharingTestKey<E extends object>(copy: E, { testKey }: { testKey: unknown }, changes: object): E {
  return KEY_OPTIONS.some((option) => option in changes) ? copy : Object.assign(copy, { testKey });
}
