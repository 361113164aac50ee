import { test as base, expect, type Page } from '@playwright/test';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DOCS, writtenDocs } from './manual';
import { expectShown, watchForProblems } from './site';
import { BLOG_STEPS } from './steps/blog';
import { CACHE_STEPS } from './steps/cache';
import { REST_STEPS } from './steps/rest';
import { SCHEMA_STEPS } from './steps/schemas';
import { STORE_STEPS } from './steps/stores';

const STEPS = { ...STORE_STEPS, ...SCHEMA_STEPS, ...CACHE_STEPS, ...REST_STEPS, ...BLOG_STEPS };

// The examples share one visit to the site, as a reader's do. A failure starts a new worker, and so a new visit.
const test = base.extend<object, { visit: { page: Page; problems: string[] } }>({
  visit: [
    async ({ browser }, use, { project }) => {
      const { baseURL } = project.use;
      const page = await browser.newPage({ baseURL });
      const problems = await watchForProblems(page, baseURL);
      await page.clock.install();
      await page.goto('/');
      await use({ page, problems });
      await page.close();
    },
    { scope: 'worker' },
  ],
});

for (const { name } of readdirSync(join(DOCS, 'examples'), { withFileTypes: true }).filter((each) =>
  each.isDirectory(),
)) {
  test(`the ${name} example works wherever it is shown`, async ({ visit: { page, problems } }) => {
    const hosts = writtenDocs.filter(({ links }) =>
      links.some(({ file }) => file === `examples/${name}/${name}.component.ts`),
    );
    expect(hosts, 'the pages that show it').not.toEqual([]);
    expect(Object.keys(STEPS), 'the examples that have steps').toContain(name);

    for (const doc of hosts) {
      await page.locator(`.dg-menu a[href="${doc.url}"]`).click();
      await expectShown(page, doc);
      const viewer = page.locator(`example[name="docs-examples-${name}-example"]`);
      await viewer.getByTitle('Toggle source code').click();
      await expect(viewer.locator('pre')).toContainText('@Component');

      await page.clock.pauseAt(await page.evaluate(() => Date.now() + 60_000));
      await STEPS[name](viewer.locator('.dg-example-viewer-body'), page);
      await page.clock.resume();
    }
    expect(problems).toEqual([]);
  });
}
