import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';

const DOCS = join(__dirname, '../docs');

interface Doc {
  file: string;
  url: string;
  title: string | undefined;
  /** The Markdown, without front matter and code blocks. */
  prose: string;
  /** Its links within the repository. `file` is relative to the manual's folder. */
  links: { file: string; hash: string }[];
}

function readDoc(file: string): Doc {
  const [, frontMatter = '', body] = /^(?:---\n(.*?)\n---\n)?(.*)$/s.exec(readFileSync(join(DOCS, file), 'utf8'))!;
  const prose = body.replace(/```.*?```/gs, '').trim();
  return {
    file,
    url: `/${file.replace(/(^|\/)index\.md$|\.md$/, '')}`,
    title: /^title: (.+)$/m.exec(frontMatter)?.[1],
    prose,
    links: Array.from(prose.matchAll(/\]\((?!\w+:)([^)#]*)([^)]*)\)/g), ([, path, hash]) => ({
      file: path ? posix.join(posix.dirname(file), path) : file,
      hash,
    })),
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

  async dictionary(example, page) {
    const word = example.getByLabel('Word');
    await word.pressSequentially('cat');
    await expect(example).toContainText('Calls: 3, aborted: 2');
    await page.clock.runFor(1000);
    await expect(example.getByRole('status')).toHaveText('chat');

    await word.fill('bug');
    await page.clock.runFor(1000);
    await expect(example.getByRole('alert')).toContainText('translate: the response is not valid. data.french');

    await word.fill('CAT');
    await expect(example.getByRole('status')).toHaveText('chat');
    await expect(example).toContainText('Calls: 4, aborted: 2');
  },

  async feed(example, page) {
    const press = (name: string) => example.getByRole('button', { name }).click();
    const expectStories = (count: number, edition: number) =>
      expect(example.getByRole('listitem')).toHaveText(
        Array.from({ length: count }, (_, index) => `Story ${index + 1}, edition ${edition}`),
      );
    await expectStories(2, 1);

    for (const count of [4, 6]) {
      await press('Load more');
      await page.clock.runFor(1000);
      await expectStories(count, 1);
    }
    await expect(example.getByRole('button', { name: 'Load more' })).toBeHidden();

    await press('Refresh');
    await expect(example.getByRole('status')).toContainText('/feed?cursor=4, /feed, /feed?cursor=2, /feed?cursor=4');
    await expectStories(6, 1);
    await page.clock.runFor(1000);
    await expectStories(6, 2);

    await press('Invalidate');
    await expect(example).toContainText('Status: loading');
    await page.clock.runFor(1000);
    await expectStories(2, 3);
  },

  async fixtures(example, page) {
    async function choose(name: string) {
      await example.getByRole('button', { name }).click();
      await page.clock.runFor(100);
    }

    await choose('A failure');
    await expect(example.getByRole('alert')).toHaveText('503');
    await choose('No fixture');
    await expect(example.getByRole('alert')).toContainText('No fixture answers getMe []');

    await choose('A slow answer');
    await expect(example.getByRole('status')).toHaveText('Loading…');
    await page.clock.runFor(1100);
    await expect(example.getByText('Hello, Ada')).toBeVisible();
  },

  async freshness(example, page) {
    const press = (name: string) => example.getByRole('button', { name }).click();
    const expectCells = (hard: string[], soft: string[]) =>
      expect(example.locator('td')).toHaveText([...hard, ...soft]);
    await expectCells(['resolved', 'Edition 1', ''], ['resolved', 'Edition 2', '']);

    await press('Invalidate');
    await expectCells(['loading', '', ''], ['loading', '', '']);
    await page.clock.runFor(1000);

    await example.getByLabel('The server is down').check();
    await press('Expire');
    await expectCells(['reloading', 'Edition 3', ''], ['reloading', 'Edition 4', '']);
    await page.clock.runFor(1000);
    await expectCells(['error', '', '503'], ['resolved', 'Edition 4', '']);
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

  async notes(example, page) {
    const notes = example.locator('li span');
    const requests = example.getByRole('status');
    const button = (name: string, text: string) =>
      example.getByRole('listitem').filter({ hasText: text }).getByRole('button', { name });
    await expect(notes).toHaveCount(2);

    await example.getByRole('button', { name: 'Add' }).click();
    await page.clock.runFor(100);
    await button('Star', 'Pack a bag (optimistic-').click();
    await page.clock.runFor(100);
    await expect(button('Star', 'Pack a bag')).toHaveAttribute('aria-pressed', 'true');
    await expect(requests).toHaveText('Last requests: GET /notes, POST /notes');
    await page.clock.runFor(1500);
    await expect(requests).toContainText('POST /notes, PATCH /notes/n3');

    await button('Delete', 'Book the train').click();
    await example.getByLabel('The server refuses').check();
    await button('Delete', 'Renew the passport').click();
    await expect(notes).toHaveText(['Pack a bag (n3)']);
    await page.clock.runFor(2000);
    await expect(example.getByRole('alert')).toHaveText('DELETE /notes/n2 was answered with status 403.');
    await expect(notes).toHaveText(['Renew the passport (n2)', 'Pack a bag (n3)']);
    await expect(button('Star', 'Pack a bag')).toHaveAttribute('aria-pressed', 'true');
  },

  async orders(example) {
    const rows = example.getByRole('listitem');
    await expect(rows).toContainText(['Ink', 'Paper', 'Pens']);
    await example.getByLabel('Largest first').check();
    await expect(rows).toContainText(['Pens', 'Ink', 'Paper']);

    await rows.last().getByRole('button').click();
    await expect(rows).toContainText(['6 × Paper', 'Pens', 'Ink']);
    await expect(example.getByRole('status')).toHaveText('12 items: ada 10, grace 2');

    await example.getByLabel('Handle').fill('grace');
    await expect(example).toContainText('Found: Grace Hopper');
    await example.getByLabel('Handle').fill('linus');
    await expect(example).toContainText('Found: nobody');
  },

  async people(example, page) {
    const press = (name: string) => example.getByRole('button', { name }).click();
    await expect(example.getByText('Ada lives in London')).toBeVisible();

    await press('grace');
    await expect(example.getByRole('status')).toHaveText('Loading…');
    await page.clock.runFor(1000);
    await expect(example.getByText('Grace lives in New York')).toBeVisible();

    await example.getByLabel('The server is down').check();
    await press('linus');
    await page.clock.runFor(1000);
    await example.getByLabel('The server is down').uncheck();
    await press('Try again');
    await page.clock.runFor(1000);
    await expect(example.getByText('Linus lives in Helsinki')).toBeVisible();

    await press('grace');
    await expect(example.getByText('Grace lives in New York')).toBeVisible();
    await expect(example).toContainText('Status: resolved. Requests: 4');
  },

  async prices(example, page) {
    const price = example.getByRole('status');
    await expect(price).toContainText('100 cents');
    await example.getByLabel('Poll').check();
    await page.clock.runFor(4500);
    await expect(price).toContainText('102 cents');

    await example.getByLabel('Poll').uncheck();
    await page.clock.runFor(100);
    await example.getByRole('button', { name: 'Push a price cut' }).click();
    await page.clock.runFor(4500);
    await expect(price).toContainText('50 cents');
    await expect(example).toContainText('fetch, setResponse, unsubscribe, set');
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

  async todos(example, page) {
    const [open, done] = ['Open', 'Done'].map((name) => example.getByRole('region', { name }).locator('li span'));
    const press = (name: string, title: string) =>
      example.getByRole('listitem').filter({ hasText: title }).getByRole('button', { name }).click();

    await example.getByRole('button', { name: 'Add' }).click();
    await press('Move', 'Buy milk');
    await expect(open).toHaveText(['Call Ada (t2)', /^Water plants \(optimistic-\d+-1\)$/]);
    await expect(done).toHaveText(['Pay rent (t3)', 'Buy milk (t1)']);
    await page.clock.runFor(2000);
    await expect(open).toHaveText(['Call Ada (t2)', 'Water plants (t4)']);

    await press('Delete', 'Pay rent');
    await example.getByLabel('The server refuses').check();
    await press('Delete', 'Buy milk');
    await expect(done).toHaveCount(0);
    await page.clock.runFor(2000);
    await expect(done).toHaveText(['Buy milk (t1)']);
    await expect(example.getByRole('alert')).toHaveText('The last delete failed: 403 Forbidden');
    await expect(example.getByRole('status')).toHaveText('Idle. Lists fetched: 2');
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
  test(`${doc.file} opens from the menu, has links that work, and fits a phone`, async ({ page, baseURL }) => {
    await page.goto('/');
    await page.locator('.dg-menu').getByRole('link', { name: doc.title, exact: true }).click();
    await expect(page).toHaveURL(doc.url);
    await expectShown(page, doc);

    const missingFiles = doc.links.filter(({ file }) => !existsSync(join(DOCS, file)));
    expect(missingFiles, 'links that a git host cannot follow').toEqual([]);

    const routes = doc.links.flatMap(({ file, hash }) =>
      docs.filter((target) => target.file === file).map(({ url }) => `${baseURL}${url}${hash}`),
    );
    const links = page.locator('.dg-doc-content a[href]:not([href^="http"], example a)');
    const hrefs = await links.evaluateAll((all) => all.map((link) => (link as HTMLAnchorElement).href));
    expect(new Set(hrefs), 'the routes that the site made of them').toEqual(new Set(routes));

    // Each page answers for the anchors that lead into it, so that no link has to be followed.
    const anchors = await page.locator('.dg-doc-content [id]').evaluateAll((all) => all.map(({ id }) => `#${id}`));
    for (const source of docs) {
      for (const { hash } of source.links.filter(({ file, hash }) => file === doc.file && hash)) {
        expect(hash, 'an anchor that git hosts spell the same way').toMatch(/^#\w+(-\w+)*$/);
        expect(anchors, `the target of a link in ${source.file}`).toContain(hash);
      }
    }

    await page.setViewportSize({ width: 375, height: 700 });
    const overflow = () => page.locator('.dg-main').evaluate((main) => main.scrollWidth - main.clientWidth);
    await expect.poll(overflow).toBe(0);
  });
}

test('a link leads to a page, to a heading of another page, or to one of its own', async ({ page }) => {
  async function follow(name: string, url: string, target: string) {
    await page.locator('.dg-doc-content').getByRole('link', { name, exact: true }).first().click();
    await expect(page).toHaveURL(url);
    await expect(page.locator(target)).toBeInViewport();
  }

  await page.goto('/');
  await follow('Fetching', '/guides/fetching', '.dg-doc-header');
  await follow('Failures', '/guides/expiry#failures', '#failures');
  await follow('unused data', '/guides/expiry#garbage-collection', '#garbage-collection');
});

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
