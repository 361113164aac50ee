import { expect } from '@playwright/test';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DOCS, writtenDocs } from './manual';
import { expectShown, test } from './site';
import { CACHE_STEPS } from './steps/cache';
import { REST_STEPS } from './steps/rest';
import { SCHEMA_STEPS } from './steps/schemas';
import { STORE_STEPS } from './steps/stores';

const STEPS = { ...STORE_STEPS, ...SCHEMA_STEPS, ...CACHE_STEPS, ...REST_STEPS };

for (const { name } of readdirSync(join(DOCS, 'examples'), { withFileTypes: true }).filter((each) =>
  each.isDirectory(),
)) {
  test(`the ${name} example works wherever it is shown`, async ({ page }) => {
    const hosts = writtenDocs.filter(({ links }) =>
      links.some(({ file }) => file === `examples/${name}/${name}.component.ts`),
    );
    expect(hosts, 'the pages that show it').not.toEqual([]);
    expect(Object.keys(STEPS), 'the examples that have steps').toContain(name);

    await page.clock.install();
    for (const doc of hosts) {
      await page.goto(doc.url);
      await expectShown(page, doc);
      const viewer = page.locator(`example[name="docs-examples-${name}-example"]`);
      await viewer.getByTitle('Toggle source code').click();
      await expect(viewer.locator('pre')).toContainText('@Component');

      await page.clock.pauseAt(await page.evaluate(() => Date.now() + 60_000));
      await STEPS[name](viewer.locator('.dg-example-viewer-body'), page);
      await page.clock.resume();
    }
  });
}
