import { runCommand } from './run-command.mjs';

/**
 * Finds installed packages with `npm query`.
 *
 * @param {import('./run-command.mjs').Place} app
 * @param {string} selector
 * @returns {Promise<string[]>} The name and version of each, as `name@version`.
 */
export async function queryPackages(app, selector) {
  const { stdout } = await runCommand(app, 'npm', 'query', selector);
  /** @type {{ name: string, version: string }[]} */
  const packages = JSON.parse(stdout);
  return packages.map(({ name, version }) => `${name}@${version}`);
}
