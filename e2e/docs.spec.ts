import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';

const DOCS = join(__dirname, '../docs');

interface Doc {
  file: string;
  url: string;
  title: string | undefined;
  /** The Markdown, without front matter and code blocks. */
  prose: string;
}

function readDoc(file: string): Doc {
  const [, frontMatter = '', body] = /^(?:---\n(.*?)\n---\n)?(.*)$/s.exec(readFileSync(join(DOCS, file), 'utf8'))!;
  return {
    file,
    url: `/${file.replace(/(^|\/)index\.md$|\.md$/, '')}`,
    title: /^title: (.+)$/m.exec(frontMatter)?.[1],
    prose: body.replace(/```.*?```/gs, '').trim(),
  };
}

const docs = readdirSync(DOCS, { recursive: true, encoding: 'utf8' })
  .map((file) => file.replaceAll(sep, '/'))
  .filter((file) => file.endsWith('.md') && !file.startsWith('examples/'))
  .map(readDoc)
  // A file with front matter alone names a folder in the menu.
  .filter(({ prose }) => prose);

const exampleNames = readdirSync(join(DOCS, 'examples'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

/** How to work each live example, by its folder. Time stands still until the steps advance `page.clock`. */
const EXAMPLES: Record<string, (example: Locator, page: Page) => Promise<void>> = {
  async basket(example) {
    const press = (name: string) => example.getByRole('button', { name }).click();

    await press('Add an apple');
    await press('Add one of each');
    await expect(example).toContainText('Apples: 2, pears: 1, total: 3');
    await expect(example).toContainText('Notifications: 2');

    await press('Set pears to 0');
    await press('Set pears to 0');
    await press('Clear');
    await expect(example).toContainText('Apples: 0, pears: 0, total: 0');
    await expect(example).toContainText('Notifications: 4');
  },

  async normalizer(example) {
    const response = example.getByLabel('Response');
    await expect(example.getByRole('term')).toHaveText(['result', 'posts.p1', 'posts.p2', 'users.u1', 'users.u2']);
    await expect(example.getByRole('definition').last()).toHaveText('{"id":"u2","name":"Grace","city":"Oslo"}');

    await response.fill('[{ "id": "p1", "author": { "name": "Ada" } }]');
    await expect(example.getByRole('alert')).toContainText('users: the record at data[0].author has no id');
    await response.fill('[');
    await expect(example.getByRole('alert')).toContainText('SyntaxError');

    await response.fill('[{ "id": "p1", "author": null }]');
    await expect(example.getByRole('definition')).toHaveText(['["p1"]', '{"id":"p1","author":null}']);
    await expect(example.getByRole('alert')).toBeEmpty();
  },

  async search(example, page) {
    await example.getByLabel('City').pressSequentially('Lis');
    await expect(example.getByRole('status')).toHaveText('Searching…');
    await page.clock.runFor(1000);
    await expect(example.getByRole('status')).toHaveText('Lisbon');
    await expect(example).toContainText('Requests sent: 3, cancelled: 2');

    await example.getByLabel('The server is down').check();
    await example.getByLabel('City').fill('Os');
    await page.clock.runFor(1000);
    await expect(example.getByRole('alert')).toContainText('503');

    await example.getByLabel('The server is down').uncheck();
    await example.getByLabel('City').fill('O');
    await page.clock.runFor(1000);
    await expect(example.getByRole('status')).toHaveText('Oslo, Osaka');
  },

  async 'tasks-and-users'(example) {
    const newRows = example.getByRole('row').filter({ hasText: 'new object' });
    await expect(example.getByRole('status')).toContainText('0 of 5 rows');

    await example.getByLabel('u1').fill('Lovelace');
    await expect(newRows).toHaveText([/Draft the API.*Lovelace/, /Write the tests.*Lovelace/]);

    await example.getByLabel('u3').fill('Torvalds');
    await expect(newRows).toHaveText([/Fix the login.*Torvalds/, /Add search.*Torvalds/]);
    await expect(example.getByRole('status')).toContainText('2 of 5 rows');
  },
};

/** Fails any test in which the site logs a warning or an error, or asks another host for something. */
const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const problems: string[] = [];
    page.on('console', (message) => {
      if (['warning', 'error'].includes(message.type())) problems.push(message.text());
    });
    page.on('pageerror', (error) => problems.push(String(error)));
    await page.route(
      (url) => url.origin !== baseURL,
      (route) => {
        problems.push(`A request to another host: ${route.request().url()}`);
        return route.abort();
      },
    );
    await use(page);
    expect(problems).toEqual([]);
  },
});

async function expectShown(page: Page, { title }: Doc): Promise<void> {
  await expect(page.locator('.dg-doc-header .title')).toHaveText(title ?? 'a title in the front matter');
  await expect(page.locator('.dg-doc-content > *').first()).toBeAttached();
}

async function open(page: Page, doc: Doc): Promise<void> {
  await page.goto(doc.url);
  await expectShown(page, doc);
}

for (const doc of docs) {
  test.describe(doc.file, () => {
    test('opens from the menu, and fits a phone', async ({ page }) => {
      await page.goto('/');
      await page.locator('.dg-menu').getByRole('link', { name: doc.title, exact: true }).click();
      await expect(page).toHaveURL(doc.url);
      await expectShown(page, doc);

      await page.setViewportSize({ width: 375, height: 700 });
      const overflow = () => page.locator('.dg-main').evaluate((main) => main.scrollWidth - main.clientWidth);
      await expect.poll(overflow).toBe(0);
    });

    test('has links that work on a git host and in the site', async ({ page }) => {
      const paths = Array.from(doc.prose.matchAll(/\]\((?!\w+:)([^)#]+)/g), ([, path]) => path);
      expect(paths.filter((path) => !existsSync(join(DOCS, dirname(doc.file), path)))).toEqual([]);

      await open(page, doc);
      const links = page.locator('.dg-doc-content a[href]:not([href^="http"], example a)');
      const hrefs = await links.evaluateAll((all) => all.map((link) => (link as HTMLAnchorElement).href));
      for (const href of new Set(hrefs)) {
        const { pathname, hash } = new URL(href);
        const target = docs.find(({ url }) => url === pathname);
        expect(target, `the page of ${href}`).toBeDefined();
        expect(hash, 'an anchor that git hosts spell the same way').toMatch(/^(#\w+(-\w+)*)?$/);

        await links.nth(hrefs.indexOf(href)).click();
        await expect(page).toHaveURL(href);
        await expectShown(page, target!);
        await expect(page.locator(hash || '.dg-doc-header')).toBeInViewport();
        await open(page, doc);
      }
    });
  });
}

for (const name of exampleNames) {
  test(`the ${name} example works wherever it is shown`, async ({ page }) => {
    const hosts = docs.filter(({ prose }) => prose.includes(`examples/${name}/${name}.component.ts)`));
    expect(hosts, 'the pages that show it').not.toEqual([]);
    expect(Object.keys(EXAMPLES), 'the examples that have steps').toContain(name);

    await page.clock.install();
    for (const doc of hosts) {
      await open(page, doc);
      const viewer = page.locator(`example[name="docs-examples-${name}-example"]`);
      await viewer.getByTitle('Toggle source code').click();
      await expect(viewer.locator('pre')).toContainText('@Component');

      await page.clock.pauseAt(await page.evaluate(() => Date.now() + 60_000));
      await EXAMPLES[name](viewer.locator('.dg-example-viewer-body'), page);
      await page.clock.resume();
    }
  });
}

test('search finds a heading and goes there', async ({ page }) => {
  await page.goto('/');
  await page.getByPlaceholder('Search').fill('Plugins');
  await page.locator('.search-result', { hasText: 'Actions' }).click();
  await expect(page.getByRole('heading', { name: 'Plugins' })).toBeInViewport();
});
