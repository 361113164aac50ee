import { posix } from 'node:path';
import ts from 'typescript';
import { printSignature } from './print-signature.mjs';
import { guidesAbout } from './read-guides.mjs';
import { readTsdoc } from './read-tsdoc.mjs';

/** @import { EntryPoint, Item } from './read-api.mjs' */
/** @import { Guide } from './read-guides.mjs' */
/** @typedef {{ item: Item, entryPoint: EntryPoint, heading: string, link: string }} Section */

const HELPERS = 'Types that are not exported';
const GROUPS = ['Classes', 'Functions', 'Constants', 'Types', HELPERS];

/**
 * @param {EntryPoint[]} entryPoints
 * @param {Guide[]} guides
 * @returns {Promise<Map<string, string>>} The Markdown of each page, by file name.
 */
export async function renderPages(entryPoints, guides) {
  const sections = entryPoints.flatMap(sectionsOf);
  const pages = new Map([
    ['index.md', page('API reference', 1000, [])],
    ['all-exports.md', page('All exports', 0, entryPoints.flatMap(renderOverview))],
  ]);
  for (const [index, entryPoint] of entryPoints.entries()) {
    const blocks = [`Import these from \`${entryPoint.name}\`.`];
    for (const [title, group] of groupsOf(entryPoint)) {
      blocks.push(`## ${title}`);
      if (title === HELPERS)
        blocks.push('The signatures above name these. They cannot be imported, and may be renamed.');
      for (const section of group) blocks.push(...(await renderSection(section)));
    }
    pages.set(fileOf(entryPoint), page(entryPoint.name, index + 1, ['<div class="reference">', ...blocks, '</div>']));
  }
  return pages;

  /**
   * @param {EntryPoint} entryPoint
   * @returns {(readonly [title: string, sections: Section[]])[]}
   */
  function groupsOf(entryPoint) {
    const own = sections.filter((section) => section.entryPoint === entryPoint);
    return GROUPS.map((title) => /** @type {const} */ ([title, own.filter((each) => groupOf(each) === title)])).filter(
      ([, group]) => group.length > 0,
    );
  }

  /** @param {EntryPoint} entryPoint */
  function renderOverview(entryPoint) {
    const lines = groupsOf(entryPoint)
      .filter(([title]) => title !== HELPERS)
      .map(([title, group]) => `**${title}:** ${group.map(({ link }) => link).join(', ')}`);
    return [`## ${entryPoint.name}`, ...lines];
  }

  /**
   * @param {Section} section
   * @returns {Promise<string[]>}
   */
  async function renderSection(section) {
    const { item, entryPoint, heading } = section;
    const mentioned = [...item.mentions].flatMap((symbol) => {
      const all = sections.filter((each) => each.item.symbol === symbol);
      return all.find((each) => each.entryPoint === entryPoint) ?? all[0] ?? [];
    });
    const guideLinks = guidesAbout(guides, entryPoint.name, item.name).map(
      ({ title, file }) => `[${title}](../guides/${file})`,
    );

    /** @param {ts.Declaration} node */
    const signature = async (node) => {
      const code = [section, ...mentioned].reduce(
        // A namespace exports `ArraySchema` as `schema.Array`.
        (text, { item }) => text.replace(new RegExp(`(?<![\\w.])${item.symbol.name}\\b`, 'g'), item.name),
        await printSignature(node),
      );
      return `\`\`\`ts\n${code}\n\`\`\``;
    };

    const blocks = [`### ${heading}`];
    for (const node of item.declarations) blocks.push(readTsdoc(node), await signature(node));
    const typeLinks = mentioned.map(({ link }) => link).sort((a, b) => a.localeCompare(b, 'en'));
    blocks.push(linkLine('Guides', guideLinks), linkLine('Types', typeLinks));
    for (const { name, declarations } of item.members) {
      blocks.push('<div class="member">', `#### ${item.name}.${name}`);
      for (const node of declarations) blocks.push(await signature(node), readTsdoc(node));
      blocks.push('</div>');
    }
    return blocks;
  }
}

/**
 * @param {EntryPoint} entryPoint
 * @returns {Section[]}
 */
function sectionsOf(entryPoint) {
  const items = [...entryPoint.exports, ...entryPoint.helpers];
  return items.map((item) => {
    // Anchors are in lower case, so `entity` and `Entity` need more than their names.
    const twins = items.filter(({ name }) => name.toLowerCase() === item.name.toLowerCase());
    const kind = item.symbol.flags & ts.SymbolFlags.Function ? 'function' : 'type';
    const heading =
      twins.length > 1 && !(item.symbol.flags & ts.SymbolFlags.Class) ? `${item.name} ${kind}` : item.name;
    const anchor = heading.toLowerCase().replace(/[ .]/g, '-');
    return { item, entryPoint, heading, link: `[\`${item.name}\`](${fileOf(entryPoint)}#${anchor})` };
  });
}

/** @param {Section} section */
function groupOf({ item, entryPoint }) {
  const { flags } = item.symbol;
  if (entryPoint.helpers.includes(item)) return HELPERS;
  if (flags & ts.SymbolFlags.Class) return 'Classes';
  if (flags & ts.SymbolFlags.Function) return 'Functions';
  return flags & ts.SymbolFlags.Variable ? 'Constants' : 'Types';
}

/** @param {EntryPoint} entryPoint */
function fileOf({ name }) {
  return `${posix.basename(name)}.md`;
}

/**
 * @param {string} label
 * @param {string[]} links
 */
function linkLine(label, links) {
  return links.length > 0 ? `<small>${label}: ${links.join(', ')}</small>` : '';
}

/**
 * @param {string} title
 * @param {number} order
 * @param {string[]} blocks
 */
function page(title, order, blocks) {
  return `${[`---\ntitle: ${title}\norder: ${order}\n---`, ...blocks].filter(Boolean).join('\n\n')}\n`;
}
