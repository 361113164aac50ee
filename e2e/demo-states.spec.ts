import { expect } from '@playwright/test';
import { test } from '../projects/demo/e2e/demo-test.fixture';

const NOTES = 'Write the release notes';

test('says that it is loading until the tasks arrive', async ({ board, page }) => {
  const release = await board.holdRequests();
  await page.goto('/');
  await expect(page.getByRole('status')).toHaveText('Loading tasks…');
  await expect(page.getByText('No tasks yet')).toBeHidden();

  release();
  await expect(board.rows).toHaveCount(9);
  await expect(page.getByRole('status')).toBeHidden();
});

test('says that there are no tasks until one is added', async ({ board, page }) => {
  await board.deleteOnServer();
  await board.open();
  await expect(page.getByText('No tasks yet')).toBeVisible();

  await board.add('Start again');
  await expect(board.rows).toHaveCount(1);
  await expect(page.getByText('No tasks yet')).toBeHidden();
});

test('says why loading failed, and tries again', async ({ board, page }) => {
  await page.route('/api/tasks', (route) => route.abort(), { times: 1 });
  await page.goto('/');
  await expect(board.alert).toContainText('The server cannot be reached.');

  await page.route('/api/tasks', (route) => route.fulfill({ status: 500 }), { times: 1 });
  await board.button('Try again').click();
  await expect(board.alert).toContainText('Something went wrong on our side.');

  await board.button('Try again').click();
  await expect(board.rows).toHaveCount(9);
  await expect(board.alert).toBeHidden();
});

test('a refused edit shows the reason and keeps the text, to be corrected', async ({ board }) => {
  const reason = 'The title can have up to 120 characters, and this has 121.';
  await board.open();
  await board.edit(NOTES, 'x'.repeat(121));

  await expect(board.alert).toHaveText(reason);
  await expect(board.titleField).toHaveValue('x'.repeat(121));
  await expect(board.titleField).toBeFocused();
  await expect(board.titleField).toHaveAttribute('aria-invalid', 'true');
  await expect(board.checkbox(NOTES)).toBeVisible();

  await board.titleField.fill('Shorter');
  await board.titleField.press('Enter');
  await expect(board.row('Shorter')).toBeVisible();
  await expect(board.alert).toBeHidden();
});

test('a refused new task shows the reason and keeps the text', async ({ board }) => {
  await board.open();
  await board.add('x'.repeat(121));

  await expect(board.alert).toContainText('up to 120 characters');
  await expect(board.newTitle).toHaveAccessibleDescription(/up to 120 characters/);
  await expect(board.newTitle).toHaveValue('x'.repeat(121));
  await expect(board.rows).toHaveCount(9);
});

test('a refused rename shows the reason and keeps the text', async ({ board }) => {
  await board.open();
  await board.rename('Amara Okafor', 'Mei Tanaka');

  await expect(board.alert).toHaveText('Someone on the team is already called Mei Tanaka.');
  await expect(board.nameField).toHaveValue('Mei Tanaka');
  await expect(board.row(NOTES)).toContainText('Amara Okafor');
});

test('a refused tick is taken back, with the reason in that row alone', async ({ board }) => {
  await board.open();
  await board.deleteOnServer();
  await board.checkbox(NOTES).click();

  await expect(board.row(NOTES).getByRole('alert')).toHaveText('This task no longer exists.');
  await expect(board.alert).toHaveCount(1);
  await expect(board.checkbox(NOTES)).not.toBeChecked();
});

test('a failed delete keeps the row', async ({ board, page }) => {
  await board.open();
  await page.route('/api/**', (route) => route.abort());
  await board.button(`Delete ${NOTES}`).click();

  await expect(board.row(NOTES).getByRole('alert')).toContainText('The server cannot be reached.');
  await expect(board.rows).toHaveCount(9);
});
