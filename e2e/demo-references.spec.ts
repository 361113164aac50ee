import { expect } from '@playwright/test';
import { test } from '../projects/demo/e2e/demo-test.fixture';

test("renaming a user changes just that user's rows, and fetches nothing again", async ({ board, page }) => {
  await board.open();
  const requests: string[] = [];
  page.on('request', (request) => requests.push(`${request.method()} ${new URL(request.url()).pathname}`));
  const changed = await page.getByRole('list', { name: 'Tasks' }).evaluateHandle((list) => {
    const titles = new Set<string>();
    new MutationObserver((mutations) => {
      for (const { target } of mutations) {
        const row = [...list.children].find((child) => child.contains(target));
        titles.add(row?.querySelector('input')?.ariaLabel ?? 'the list itself');
      }
    }).observe(list, { subtree: true, childList: true, characterData: true, attributes: true });
    return titles;
  });

  await board.rename('Amara Okafor', 'Grace Hopper');

  await expect(board.rows.filter({ hasText: 'Grace Hopper' })).toHaveCount(3);
  await expect(page.getByText('Amara Okafor')).toHaveCount(0);
  await expect(board.rows).toHaveCount(9);
  expect(await changed.evaluate((titles) => [...titles].sort())).toEqual([
    'Agree on the scope of the release',
    'Interview five beta customers',
    'Write the release notes',
  ]);
  expect(requests).toEqual(['PATCH /api/users/u1']);
});

test('a reassigned task follows its new assignee, and no longer the old one', async ({ board }) => {
  await board.open();
  const row = board.row('Translate the help centre');
  await board.assign(row, 'Mei Tanaka');
  await expect(row).toContainText('Mei Tanaka');

  await board.rename('Mei Tanaka', 'Mei Sato');
  await expect(row).toContainText('Mei Sato');
  await board.rename('Priya Nair', 'Priya Rao');
  await expect(board.people.filter({ hasText: 'Priya Rao' })).toContainText('No open tasks');
  await expect(row).toContainText('Mei Sato');
});
