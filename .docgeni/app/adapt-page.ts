const PAGE_FILE = /^\/docs\/(.+)\.md$/;
const EXAMPLE_FILE = /^\/docs\/examples\/([^/]+)\/\1\.component\.ts$/;

/** Makes a page that was written for a git host work in the site. `file` is its path in the repository. */
export function adaptPage(html: string, file: string): string {
  const { body } = new DOMParser().parseFromString(html, 'text/html');
  for (const link of body.querySelectorAll('a')) adaptLink(link, file);
  for (const table of body.querySelectorAll('table')) makeScrollable(table);
  return body.innerHTML;
}

/** A link to a page becomes its route, one to an example becomes that example, and one to any other file plain text. */
function adaptLink(link: HTMLAnchorElement, file: string): void {
  const { protocol, pathname, hash } = new URL(link.getAttribute('href') ?? '', `file:///${file}`);
  if (protocol !== 'file:') return;

  const page = PAGE_FILE.exec(pathname)?.[1];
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

function makeScrollable(table: HTMLTableElement): void {
  const scroller = table.ownerDocument.createElement('div');
  scroller.className = 'table-scroller';
  table.replaceWith(scroller);
  scroller.append(table);
}
