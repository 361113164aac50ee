import { expect, test, type Locator } from '@playwright/test';
import type { ExampleSteps } from './example-steps';

const LIMIT = 3;

/** The fake server's rows, newest first, from the table that shows them without the cache. */
async function serverPosts(example: Locator) {
  const rows = await example
    .locator('app-blog-database tbody tr')
    .evaluateAll((rows) => rows.map((row) => Array.from(row.children, (cell) => cell.textContent ?? '')));
  return rows.map(([slug, title, tags, likes, body]) => ({ slug, title, tags, likes, body })).reverse();
}

/** Where the reader should be: the filter, the page, and the slug of the open post. */
interface View {
  tag?: string;
  page: number;
  open?: string;
}

async function expectServerTruth(example: Locator, { tag, page, open }: View): Promise<void> {
  const posts = await serverPosts(example);
  const found = posts.filter(({ tags }) => !tag || tags.split(', ').includes(tag));
  const rows = found.slice((page - 1) * LIMIT, page * LIMIT);

  await expect(example.locator('section')).toHaveAttribute('aria-busy', 'false');
  await expect(example.locator('li .headline')).toHaveText(rows.map(({ title }) => title));
  await expect(example.locator('li i')).toHaveText(rows.map(({ tags }) => tags));
  await expect(example.locator('li .likes')).toHaveText(rows.map(({ likes }) => `♥ ${likes}`));
  await expect(example.locator('nav small')).toHaveText(
    `Page ${page} of ${Math.ceil(found.length / LIMIT)} · ${found.length} in all`,
  );

  const shown = posts.filter(({ slug }) => slug === open);
  expect(shown, `the server's posts at ${open}`).toHaveLength(open ? 1 : 0);
  await expect(example.locator('article > h4, article > h4 + small, article > p')).toHaveText(
    shown.flatMap(({ slug, title, tags, likes, body }) => [title, `/${slug} · ♥ ${likes} · ${tags}`, body]),
  );
}

export const BLOG_STEPS: ExampleSteps = {
  async blog(example, page) {
    test.slow();
    const row = (title: string) => example.getByRole('listitem').filter({ hasText: title });
    const likes = (title: string) => row(title).getByTitle('Like');
    const field = (name: string) => example.getByRole('textbox', { name });
    const alerts = example.getByRole('alert').filter({ hasText: /\S/ });
    const press = async (name: string, within = example) => {
      await within.getByRole('button', { name, exact: true }).click();
      await page.clock.runFor(50);
    };
    const filter = (tag: string) => press(tag, example.getByRole('group', { name: 'Filter' }));
    const toggleTag = (tag: string) => press(tag, example.getByRole('group', { name: 'Tags' }));
    // In parts, since a response's body is read outside the clock, and may lead to another request.
    const settle = async () => {
      for (let part = 0; part < 6; part++) await page.clock.runFor(400);
    };
    const step = (name: string, view: View, act: () => Promise<unknown>) =>
      test.step(name, async () => {
        await act();
        await settle();
        await expectServerTruth(example, view);
      });
    const read = async (title: string) => {
      await press(title);
      await settle();
    };

    await step('load', { page: 1 }, () => expect(example.getByRole('listitem')).toHaveCount(LIMIT));
    await step('page', { page: 2 }, () => press('Older'));
    await step('last page', { page: 3 }, () => press('Older'));
    await step('filter', { tag: 'food', page: 1 }, () => filter('food'));
    await step('page under a filter', { tag: 'food', page: 2 }, () => press('Older'));
    await step('other filter', { tag: 'travel', page: 1 }, () => filter('travel'));

    const lisbon = { tag: 'travel', page: 1, open: 'lisbon-by-bakery' };
    await step('open', lisbon, async () => {
      await press('Lisbon by bakery');
      await expect(example.getByRole('article')).toHaveText('Loading…');
    });
    await step('like twice', lisbon, async () => {
      await press('♥ 0', row('Lisbon'));
      await press('♥ 1', row('Lisbon'));
      await expect(likes('Lisbon')).toHaveText('♥ 2');
      expect((await serverPosts(example))[0].likes).toBe('0');
    });
    await step('refused like', lisbon, async () => {
      await example.getByLabel('The server refuses likes').check();
      await press('♥ 2', row('Lisbon'));
      await expect(likes('Lisbon')).toHaveText('♥ 3');
    });
    await expect(likes('Lisbon')).toHaveText('♥ 2');
    await expect(alerts).toContainText('429');
    await example.getByLabel('The server refuses likes').uncheck();
    await step('like a row without a body', lisbon, () => likes('Packing light').click());

    await step('refused create', { tag: 'travel', page: 1 }, async () => {
      await press('New post');
      await field('Title').fill('Packing light');
      await field('Body').fill('Short');
      await toggleTag('garden');
      await press('Save');
    });
    await expect(field('Title')).toHaveAccessibleDescription('is already taken');
    await expect(field('Body')).toHaveAccessibleDescription('needs at least 10 characters');
    await expect(field('Title')).toHaveValue('Packing light');
    await expect(field('Body')).toHaveValue('Short');

    await step('create outside the filter', { tag: 'travel', page: 1, open: 'bulbs' }, async () => {
      await field('Title').fill('Bulbs');
      await field('Body').fill('Plant them twice as deep as they are tall.');
      await press('Save');
    });
    await step('a page cached before the create', { page: 1, open: 'bulbs' }, () => filter('all'));
    await step('create', { page: 1, open: 'ferries' }, async () => {
      await press('New post');
      await field('Title').fill('Ferries');
      await field('Body').fill('The slow way to an island.');
      await toggleTag('travel');
      await press('Save');
    });

    await read('Lisbon by bakery');
    const element = await row('Lisbon by bakery').elementHandle();
    await step('refused edit', { page: 1 }, async () => {
      await press('Edit');
      await expect(field('Body')).toHaveValue('Seven hills, and a custard tart on each.');
      await field('Title').fill('Bulbs');
      await press('Save');
    });
    await expect(alerts).toHaveText(['is already taken']);
    await toggleTag('garden');
    await step('like while typing', { page: 1 }, () => likes('Lisbon').click());
    await expect(field('Title')).toHaveValue('Bulbs');
    await expect(example.locator('form [aria-pressed=true]')).toHaveText(['food', 'garden', 'travel']);

    const porto = { page: 1, open: 'porto-by-bakery' };
    await step('retitle, with a like waiting behind it', porto, async () => {
      await field('Title').fill('Porto by bakery');
      await press('Save');
      await likes('Lisbon').click();
    });
    await expect(likes('Porto')).toHaveText('♥ 4');
    expect(await row('Porto by bakery').evaluate((now, before) => now === before, element)).toBe(true);

    await step('edit the body', porto, async () => {
      await press('Edit');
      await field('Body').fill('Six bridges, and a bun at each end.');
      await press('Save');
    });
    await expect(example.getByRole('article')).toContainText('Six bridges');
    await step('a filter cached before the retitle', { ...porto, tag: 'food' }, () => filter('food'));
    await step('edit a post out of the filter', { ...porto, tag: 'food' }, async () => {
      await press('Edit');
      await toggleTag('food');
      await press('Save');
    });
    await expect(row('Porto')).toHaveCount(0);
    await step('no filter', porto, () => filter('all'));

    await step('delete a retitled post', { page: 1 }, () => press('Delete'));
    await step('a page cached before the delete', { page: 2 }, () => press('Older'));
    await read('Packing light');
    await step('delete', { page: 2 }, () => press('Delete'));
    await step('last page again', { page: 3 }, () => press('Older'));
    await expect(example.getByRole('listitem')).toHaveCount(1);
    await read('A first loaf');
    await step('delete the last row of the last page', { page: 2 }, () => press('Delete'));
    await step('first page', { page: 1 }, () => press('Newer'));

    await step('create under a slug that was given up', { page: 1, open: 'lisbon-by-bakery' }, async () => {
      await press('New post');
      await field('Title').fill('Lisbon by bakery');
      await field('Body').fill('A second visit, for the bread.');
      await toggleTag('food');
      await press('Save');
    });
    await expect(alerts).toHaveCount(0);
  },
};
