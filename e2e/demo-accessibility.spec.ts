import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';
import { test } from '../projects/demo/e2e/demo-test.fixture';

const VIEWPORTS = { phone: { width: 360, height: 740 }, desktop: { width: 1280, height: 800 } };

async function expectUsable(page: Page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const faults = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  expect(faults).toEqual([]);

  const overflow = await page.locator('html').evaluate((html) => html.scrollWidth - html.clientWidth);
  expect(overflow, 'the page should not scroll sideways').toBe(0);
}

for (const [device, viewport] of Object.entries(VIEWPORTS)) {
  test.describe(`on a ${device}, axe finds no serious fault and the page fits`, () => {
    test.use({ viewport });

    test('with the longest texts, a refused edit and the menu open', async ({ board, page }) => {
      await board.open();
      await board.add('W'.repeat(120));
      await board.rename('Amara Okafor', 'W'.repeat(40));
      await expect(board.nameField).toBeHidden();
      await board.edit('Translate the help centre', '');
      await expect(board.alert).toBeVisible();
      await expectUsable(page);

      await board.assigneeIn(board.form).click();
      await expect(page.getByRole('menu')).toBeVisible();
      await expectUsable(page);
    });

    test('with no tasks for a person of the longest name', async ({ board, page }) => {
      const name = 'W'.repeat(40);
      await board.deleteOnServer();
      await board.open();
      await board.rename('Amara Okafor', name);
      await board.show(name);
      await expect(page.getByText(`No tasks for ${name}`)).toBeVisible();
      await expectUsable(page);
    });

    test('when failed, loading and empty', async ({ board, page }) => {
      await board.deleteOnServer();
      await page.route('/api/tasks', (route) => route.abort(), { times: 1 });
      await page.goto('/');
      await expect(board.alert).toBeVisible();
      await expectUsable(page);

      const release = await board.holdRequests();
      await board.button('Try again').click();
      await expect(page.getByRole('status')).toBeVisible();
      await expectUsable(page);

      release();
      await expect(page.getByText('No tasks yet')).toBeVisible();
      await expectUsable(page);
    });
  });
}
