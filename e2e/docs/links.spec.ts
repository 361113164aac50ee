import { expect } from '@playwright/test';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Doc, DOCS, docs, readDoc, writtenDocs } from './manual';
import { test } from './site';

interface Link {
  /** As the site writes it. */
  href: string;
  title: string;
  anchor: string;
}

function linksToPages({ links }: Doc): Link[] {
  return links.flatMap(({ file, hash }) =>
    docs
      .filter((target) => target.file === (file === '../goldens' ? 'reference/all-exports.md' : file))
      .map(({ url, title }) => ({ href: `.${url}${hash}`, title, anchor: hash.slice(1) })),
  );
}

test('a git host can follow each link', () => {
  for (const { file: source, links } of [...writtenDocs, readDoc('examples/index.md')]) {
    for (const { file, hash } of links) {
      expect.soft(existsSync(join(DOCS, file)), `${source} links to ${file}, which must exist`).toBe(true);
      expect.soft(file, `${source} links to no generated file`).not.toMatch(/^reference\//);
      expect.soft(hash, `an anchor in ${source} that git hosts spell the same way`).toMatch(/^(#\w+(-\w+)*)?$/);
    }
  }
});

test('the site makes a route of each link, and each route leads to its page and heading', async ({ page }) => {
  test.setTimeout(180_000);
  await page.goto('/');
  const pages = docs.map((doc) => ({ href: `.${doc.url}`, title: doc.title, anchor: '', links: linksToPages(doc) }));

  // In the page, since a round trip for each of several hundred links would take minutes.
  const problems = await page.evaluate(async (pages) => {
    const content = () => document.querySelector('.dg-doc-content');
    const problems: string[] = [];

    function hasArrived({ title, anchor }: Link): boolean {
      if (document.querySelector('.dg-doc-header .title')?.textContent !== title) return false;
      if (!anchor) return !!content()?.firstElementChild;
      const top = document.getElementById(anchor)?.getBoundingClientRect().top ?? -1;
      return top >= 0 && top < innerHeight;
    }

    async function follow(link: Link): Promise<void> {
      const element = content()!.appendChild(document.createElement('a'));
      element.setAttribute('href', link.href);
      element.click();
      element.remove();
      for (let frames = 0; frames < 300; frames++) {
        await new Promise(requestAnimationFrame);
        if (hasArrived(link)) return;
      }
      problems.push(`${link.href} leads nowhere`);
    }

    while (!content()) await new Promise(requestAnimationFrame);
    const targets = new Map(pages.flatMap(({ links }) => links).map((link) => [link.href, link]));
    for (const doc of pages) {
      await follow(doc);
      const all = content()!.querySelectorAll('a[href]:not([href^="http"], example a)');
      const made = Array.from(all, (link) => link.getAttribute('href')).join(' ');
      if (made !== doc.links.map(({ href }) => href).join(' ')) problems.push(`${doc.href} has other links: ${made}`);

      // The links into a page are followed together, so that it is rendered once.
      for (const link of targets.values()) if (link.href.startsWith(`${doc.href}#`)) await follow(link);
    }
    return problems;
  }, pages);
  expect(problems).toEqual([]);
});

test('a click leads to a page, to a heading of another page, or to one of its own', async ({ page }) => {
  async function follow(name: string, url: string, target: string) {
    await page.locator('.dg-doc-content').getByRole('link', { name, exact: true }).first().click();
    await expect(page).toHaveURL(url);
    await expect(page.locator(target)).toBeInViewport();
  }

  await page.goto('/');
  await follow('Fetching', '/guides/fetching', '.dg-doc-header');
  await follow('Failures', '/guides/expiry#failures', '#failures');
  await follow('unused data', '/guides/expiry#garbage-collection', '#garbage-collection');
  await page.reload();
  await expect(page.locator('#garbage-collection')).toBeInViewport();
});
