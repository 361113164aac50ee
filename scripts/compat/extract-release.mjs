import { execFileSync, spawnSync } from 'node:child_process';

const PATHS = ['goldens', 'projects/demo/src', 'docs/examples', 'docs/guides', 'tsconfig.json'];

/**
 * Copies the programs and the API reports of a commit into a folder, without the library's source.
 *
 * @param {string} commit
 * @param {string} folder
 */
export function extractRelease(commit, folder) {
  if (spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`]).status !== 0) {
    throw new Error(`This clone lacks the released commit ${commit}. If it is shallow, run "git fetch --unshallow".`);
  }
  const input = execFileSync('git', ['archive', commit, ...PATHS], { maxBuffer: Infinity });
  execFileSync('tar', ['-xf', '-', '-C', folder], { input });
}
