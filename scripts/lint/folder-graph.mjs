import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';

const SOURCE = /(?<!\.spec|\.fixture|\.test-d|public-api)\.ts$/;

/**
 * Which folders the sources of each folder import, by type too.
 *
 * @param {string} root
 * @returns {Map<string, Set<string>>}
 */
export function folderGraph(root) {
  /** @type {Map<string, Set<string>>} */
  const graph = new Map();
  for (const name of readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((each) => SOURCE.test(each))) {
    const file = join(root, name);
    const targets = graph.get(dirname(file)) ?? new Set();
    graph.set(dirname(file), targets);
    for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
      if (fileName.startsWith('.')) targets.add(dirname(resolve(dirname(file), fileName)));
    }
  }
  return graph;
}

/**
 * The shortest chain of imports from one folder to another, with both ends.
 *
 * @param {Map<string, Set<string>>} graph
 * @param {string} from
 * @param {string} to
 * @returns {string[] | undefined}
 */
export function chainOf(graph, from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [folder, chain] of chains) {
    for (const next of graph.get(folder) ?? []) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return chains.get(to);
}
