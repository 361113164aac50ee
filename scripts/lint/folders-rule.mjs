import { dirname, relative, resolve, sep } from 'node:path';
import { chainOf, folderGraph } from './folder-graph.mjs';

/**
 * @typedef {object} Options
 * @property {string} root The sources of one entry point.
 * @property {Record<string, string[]>} [floors] By a path below the root, the folders that it may import beside its
 *   own. The first path that fits a file counts.
 */

/**
 * Forbids a circle of imports between folders, and an import that a floor may not make.
 *
 * @type {import('eslint').Rule.RuleModule}
 */
export const foldersRule = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create(context) {
    const { root: given, floors = {} } = /** @type {Options} */ (context.options[0]);
    const root = resolve(given);
    const here = dirname(context.filename);
    const nameOf = (/** @type {string} */ path) => relative(root, path).replaceAll(sep, '/') || '.';
    const isIn = (/** @type {string} */ path, /** @type {string} */ floor) =>
      `${nameOf(path)}/`.startsWith(`${floor}/`);
    const floor = Object.keys(floors).find((each) => isIn(context.filename, each));

    /** @param {import('estree').Node & { source?: import('estree').Literal | null }} node */
    function check(node) {
      const path = String(node.source?.value);
      const there = dirname(resolve(here, path));
      if (!path.startsWith('.') || there === here) return;
      if (floor && ![floor, ...floors[floor]].some((each) => isIn(there, each))) {
        return context.report({ node, message: `${floor} may import only: ${floors[floor].join(', ') || 'itself'}.` });
      }
      const back = chainOf(graphOf(root), there, here);
      if (back) context.report({ node, message: `A circle of folders: ${[here, ...back].map(nameOf).join(' → ')}.` });
    }
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};

// An editor keeps the linter running, so a graph is not kept for long.
const GRAPH_LIFE_MS = 10_000;
/** @type {Map<string, { graph: Map<string, Set<string>>, time: number }>} */
const graphs = new Map();

/** @param {string} root */
function graphOf(root) {
  let known = graphs.get(root);
  if (!known || Date.now() - known.time > GRAPH_LIFE_MS)
    graphs.set(root, (known = { graph: folderGraph(root), time: Date.now() }));
  return known.graph;
}
