import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';
import { test } from '../projects/demo/e2e/demo-test.fixture';

const VIEWPORTS = { phone: { width: 320, height: 640 }, desktop: { width: 1280, height: 800 } };

async function expectUsable(page: Page) {
  // Legacy mode leaves out frames, of which there are none, and saves opening a second page for each check.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const faults = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  expect(faults).toEqual([]);

  const overflow = await page.locator('html').evaluate((html) => html.scrollWidth - html.clientWidth);
  expect(overflow, 'the page should not scroll sideways').toBe(0);
}

for (const [device, viewport] of Object.entries(VIEWPORTS)) {
  test.describe(`on a ${device}`, () => {
    test.use({ viewport });

    test('axe finds no serious fault, and each page fits with the longest texts', async ({ demo, page, server }) => {
      const [title, name] = ['W'.repeat(120), 'W'.repeat(40)];
      await server.send('PATCH', '/tasks/1', { title, status: 'todo' });
      await server.send('PATCH', '/users/u2', { name });

      demo.allowFailedRequests();
      await demo.open();
      await demo.button('Add a task to To do').click();
      await demo.submit('New task', '');
      await expect(demo.alert).toBeVisible();
      await demo.button(title).click();
      await expectUsable(page);

      await demo.link('Open task').click();
      await demo.button('Edit').click();
      await demo.submit('Title', '');
      await expect(demo.alert).toBeVisible();
      await expectUsable(page);

      await demo.link('People').click();
      await demo.rename(name, '');
      await expect(demo.alert).toBeVisible();
      await demo.button('Demo controls').click();
      await expectUsable(page);
    });
  });
}
