import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** @typedef {Record<string, string>} Ranges */

/**
 * @param {...string} folder The segments of a package's path.
 * @returns {{ version: string, dependencies: Ranges, devDependencies: Ranges, exports: Record<string, unknown> }}
 */
export function readManifest(...folder) {
  return JSON.parse(readFileSync(join(...folder, 'package.json'), 'utf8'));
}
