import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';

export const ROOT = join(__dirname, '../..');
export const DOCS = join(ROOT, 'docs');

/** A page of the manual. Paths are relative to the manual's folder. */
export interface Doc {
  file: string;
  url: string;
  title: string;
  markdown: string;
  /** Its links and images within the repository. */
  links: { file: string; hash: string }[];
}

/** The pages that the site shows: the home page, the guides, and the reference if it has been built. */
export const docs = readdirSync(DOCS, { recursive: true, encoding: 'utf8' })
  .map((file) => file.replaceAll(sep, '/'))
  // An index.md in a folder only names that folder.
  .filter((file) => file.endsWith('.md') && !file.startsWith('examples/') && !file.endsWith('/index.md'))
  .map(readDoc);

export const writtenDocs = docs.filter(({ file }) => !file.startsWith('reference/'));

export function readDoc(file: string): Doc {
  const markdown = readFileSync(join(DOCS, file), 'utf8');
  const prose = markdown.replace(/```.*?```/gs, '').replace(/`[^`]*`/g, 'code');
  return {
    file,
    url: `/${file.replace(/^index\.md$|\.md$/, '')}`,
    title: /^title: (['"]?)(.+)\1$/m.exec(markdown)?.[2] ?? `the title that ${file} lacks`,
    markdown,
    links: Array.from(prose.matchAll(/\]\((?!\w+:)([^)#]*)([^)]*)\)/g), ([, path, hash]) => ({
      file: path ? posix.join(posix.dirname(file), path) : file,
      hash,
    })),
  };
}
