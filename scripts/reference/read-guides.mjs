import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** @typedef {{ file: string, title: string, order: number, text: string }} Guide */

/**
 * @param {string} folder
 * @returns {Guide[]} In the order of the menu.
 */
export function readGuides(folder) {
  return readdirSync(folder)
    .filter((file) => file.endsWith('.md'))
    .map((file) => {
      const text = readFileSync(join(folder, file), 'utf8');
      const title = /^title: (['"]?)(.+)\1$/m.exec(text)?.[2] ?? file;
      return { file, title, order: Number(/^order: (\d+)$/m.exec(text)?.[1] ?? 0), text };
    })
    .sort((a, b) => a.order - b.order);
}

/**
 * @param {Guide[]} guides
 * @param {string} entryPoint
 * @param {string} name
 * @returns {Guide[]} The first three whose samples import and use the name.
 */
export function guidesAbout(guides, entryPoint, name) {
  const imports = new RegExp(`import \\{[^}]*\\b${name.split('.')[0]}\\b[^}]*\\} from '${entryPoint}'`);
  return guides.filter(({ text }) => imports.test(text) && text.includes(name)).slice(0, 3);
}
