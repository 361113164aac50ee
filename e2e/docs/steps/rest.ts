import { expect } from '@playwright/test';
import type { ExampleSteps } from './example-steps';

export const REST_STEPS: ExampleSteps = {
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
    for (const sent of ['/feed?cursor=4, /feed', '/feed, /feed?cursor=2', '/feed?cursor=2, /feed?cursor=4']) {
      await expect(example.getByRole('status')).toHaveText(new RegExp(`${sent.replaceAll('?', '\\?')}$`));
      await expectStories(6, 1);
      await page.clock.runFor(600);
    }
    await expectStories(6, 2);

    await press('Invalidate');
    await expect(example).toContainText('Status: loading');
    await page.clock.runFor(1000);
    await expectStories(2, 3);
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
};
