import { expect } from '@playwright/test';
import { test } from '../projects/demo/e2e/demo-test.fixture';

const NOTES = 'Write the release notes';

test.beforeEach(({ board }) => board.open());

test('adds a task at the top, for the chosen person', async ({ board }) => {
  await board.assign(board.form, 'Priya Nair');
  await board.add('Book the launch party');

  await expect(board.rows.first()).toContainText(/Book the launch party.*Priya Nair/);
  await expect(board.newTitle).toBeEmpty();
  await board.open();
  await expect(board.rows.first()).toContainText(/Book the launch party.*Priya Nair/);
});

test('a slow add is sent once, and keeps what was typed meanwhile', async ({ board }) => {
  const release = await board.holdRequests();
  await board.newTitle.fill('First');
  await board.button('Add task').dblclick();
  await board.newTitle.fill('Second');
  release();

  await expect(board.row('First')).toBeVisible();
  await expect(board.newTitle).toHaveValue('Second');
  await board.open();
  await expect(board.rows).toHaveCount(10);
});

test('edits a title', async ({ board }) => {
  await board.edit(NOTES, 'Publish the release notes');

  await expect(board.rows.first()).toContainText('Publish the release notes');
  await expect(board.titleField).toBeHidden();
  await board.open();
  await expect(board.rows.first()).toContainText('Publish the release notes');
});

test('marks a task as done', async ({ board, page }) => {
  await board.checkbox(NOTES).check();

  await expect(page.getByText('4 of 9 done')).toBeVisible();
  await board.open();
  await expect(board.checkbox(NOTES)).toBeChecked();
});

test('reassigns a task', async ({ board }) => {
  await board.assign(board.row(NOTES), 'Rafael Costa');

  await expect(board.row(NOTES)).toContainText('Rafael Costa');
  await expect(board.people.filter({ hasText: 'Rafael Costa' })).toContainText('2 open tasks');
  await board.open();
  await expect(board.row(NOTES)).toContainText('Rafael Costa');
});

test('deletes a task', async ({ board }) => {
  await board.button(`Delete ${NOTES}`).click();

  await expect(board.row(NOTES)).toBeHidden();
  await board.open();
  await expect(board.row(NOTES)).toBeHidden();
  await expect(board.rows).toHaveCount(8);
});

test('a double click does not delete the next task too', async ({ board, page }) => {
  await board.button(`Delete ${NOTES}`).click();
  await expect(board.row(NOTES)).toBeHidden();
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });

  await board.edit('Translate the help centre', 'Still here');
  await expect(board.row('Still here')).toBeVisible();
  await expect(board.rows).toHaveCount(8);
});

test('markup in a title or a name stays text', async ({ board, page }) => {
  const markup = '</script><b>bold</b>';
  await board.add(markup);
  await board.rename('Amara Okafor', markup);
  await expect(board.row(markup).getByText(markup)).toHaveCount(2);
  await expect(page.locator('b')).toHaveCount(0);

  await board.open();
  await expect(board.row(markup).getByText(markup)).toHaveCount(2);
  await expect(page.locator('b')).toHaveCount(0);
});

test('the page loads from its own server alone, with no failed request', async ({ board, page, baseURL }) => {
  const origins = new Set<string>();
  const failures: string[] = [];
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  page.on('response', (response) => response.status() >= 400 && failures.push(response.url()));

  await board.open();

  expect([...origins]).toEqual([baseURL]);
  expect(failures).toEqual([]);
});
