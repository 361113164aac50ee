import { expect } from '@playwright/test';
import type { ExampleSteps } from './example-steps';

export const CACHE_STEPS: ExampleSteps = {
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
