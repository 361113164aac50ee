import { expect } from '@playwright/test';
import { test } from '../projects/demo/e2e/demo-test.fixture';

const NOTES = 'Write the release notes';

test.beforeEach(({ board }) => board.open());

test("shows one person's tasks from the nested route, and then everyone's again", async ({ board, page }) => {
  const response = page.waitForResponse('/api/users/u1/tasks');
  await board.show('Amara Okafor');
  expect((await (await response).json()).data[0].assignee).toEqual({ _id: 'u1', name: 'Amara Okafor' });

  await expect(board.rows).toHaveText([/release notes.*Amara/, /Interview.*Amara/, /scope.*Amara/]);
  await expect(page.getByText('1 of 3 done')).toBeVisible();
  await expect(board.people).toHaveCount(5);
  await expect(board.people.filter({ hasText: 'open task' })).toHaveText([/Amara Okafor.*2 open tasks/]);

  await board.show('Everyone');
  await expect(board.rows).toHaveCount(9);
  await expect(board.people.filter({ hasText: 'open task' })).toHaveCount(5);
});

test('edits and renames show in the filtered list, and outlast it', async ({ board }) => {
  await board.show('Amara Okafor');
  await expect(board.rows).toHaveCount(3);
  await board.edit(NOTES, 'Write the changelog');
  await expect(board.titleField).toBeHidden();
  await board.rename('Amara Okafor', 'Grace Hopper');
  await expect(board.rows).toHaveText([/changelog.*Grace Hopper/, /Grace Hopper/, /Grace Hopper/]);
  await expect(board.filter.getByRole('option', { selected: true })).toHaveText('Grace Hopper');

  await board.assign(board.row('Write the changelog'), 'Mei Tanaka');
  await expect(board.rows).toHaveCount(2);
  await board.show('Mei Tanaka');
  await expect(board.row('Write the changelog')).toContainText('Mei Tanaka');
});

test('a new task goes to the person shown, and one for someone else says where it went', async ({ board, page }) => {
  await board.show('Priya Nair');
  await expect(board.rows).toHaveCount(1);
  await board.add('Order cake');
  await expect(board.row('Order cake')).toContainText('Priya Nair');

  await board.assign(board.form, 'Mei Tanaka');
  await board.add('Order tea');
  await expect(page.getByText('Added to the tasks of Mei Tanaka.')).toBeVisible();
  await expect(board.rows).toHaveCount(2);

  await board.show('Mei Tanaka');
  await expect(board.row('Order tea')).toBeVisible();
  await expect(page.getByText('Added to the tasks of')).toBeHidden();
});

test('says that it is loading, keeps a draft, and shows the last choice', async ({ board, page }) => {
  await board.newTitle.fill('Half a thought');
  const release = await board.holdRequests();
  await board.show('Amara Okafor');
  await board.show('Priya Nair');
  await expect(page.getByRole('status')).toHaveText('Loading tasks…');
  await expect(page.getByRole('progressbar')).toBeHidden();

  release();
  await expect(board.rows).toHaveText([/Translate the help centre/]);
  await expect(board.newTitle).toHaveValue('Half a thought');
});

test('says that a person has no tasks', async ({ board, page }) => {
  await board.deleteOnServer({ keep: 1 });
  await board.show('Mei Tanaka');

  await expect(page.getByText('No tasks for Mei Tanaka')).toBeVisible();
  await expect(board.people).toHaveCount(5);
});

test('says why loading failed, and tries the same person again', async ({ board, page }) => {
  await page.route('/api/users/u3/tasks', (route) => route.abort(), { times: 1 });
  await board.show('Mei Tanaka');
  await expect(board.alert).toContainText('The server cannot be reached.');
  await expect(board.rows).toHaveCount(0);

  await board.button('Try again').click();
  await expect(board.rows).toHaveText([/Mei Tanaka/, /Mei Tanaka/]);
});
