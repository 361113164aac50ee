const PAGE_FILE = /^\/docs\/(.+)\.md$/;
const IMAGE_FILE = /^\/docs\/assets\/(.+)$/;
const EXAMPLE_FILE = /^\/docs\/examples\/([^/]+)\/\1\.component\.ts$/;

/** Makes a page that was written for a git host work in the site. `file` is its path in the repository. */
export function adaptPage(html: string, file: string): string {
  const { body } = new DOMParser().parseFromString(html, 'text/html');
  for (const link of body.querySelectorAll('a')) adaptLink(link, file);
  for (const image of body.querySelectorAll('img')) adaptImage(image, file);
  for (const table of body.querySelectorAll('table')) makeScrollable(table);
  return body.innerHTML;
}

/** A link to a page becomes its route, one to an example becomes that example, and one to any other file plain text. */
function adaptLink(link: HTMLAnchorElement, file: string): void {
  const { protocol, pathname, hash } = new URL(link.getAttribute('href') ?? '', `file:///${file}`);
  if (protocol !== 'file:') return;

  // The reference is generated, so a git host has only the API reports to show for it.
  const page = pathname === '/goldens' ? 'reference/all-exports' : PAGE_FILE.exec(pathname)?.[1];
  const example = EXAMPLE_FILE.exec(pathname)?.[1];
  if (page) {
    link.setAttribute('href', `./${page.replace(/(^|\/)index$/, '')}${hash}`);
  } else if (example) {
    const viewer = link.ownerDocument.createElement('example');
    viewer.setAttribute('name', `docs-examples-${example}-example`);
    (link.closest('p, .dg-paragraph') ?? link).replaceWith(viewer);
  } else {
    link.replaceWith(...link.childNodes);
  }
}

/** `copy-images.mjs` puts the files there. */
function adaptImage(image: HTMLImageElement, file: string): void {
  const { protocol, pathname } = new URL(image.getAttribute('src') ?? '', `file:///${file}`);
  const name = IMAGE_FILE.exec(pathname)?.[1];
  if (protocol === 'file:' && name) image.setAttribute('src', `assets/images/${name}`);
}

function makeScrollable(table: HTMLTableElement): void {
  const scroller = table.ownerDocument.createElement('div');
  scroller.className = 'table-scroller';
  table.replaceWith(scroller);
  scroller.append(table);
}
