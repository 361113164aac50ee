import { expect, type Locator, type Page } from '@playwright/test';
import { test } from '../projects/demo/e2e/demo-test.fixture';

const FIRST = 'Write the release notes';
const SECOND = 'Translate the help centre';
const THIRD = 'Fix rounding in exported invoices';

async function tabTo(page: Page, target: Locator) {
  for (let presses = 0; presses < 60; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) break;
    await page.keyboard.press('Tab');
  }
  await expect(target).toBeFocused();
}

async function activate(page: Page, target: Locator) {
  await tabTo(page, target);
  await page.keyboard.press('Enter');
}

async function enter(page: Page, field: Locator, text: string) {
  await expect(field).toBeFocused();
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
}

test('adds, ticks, edits, reassigns and renames', async ({ board, page }) => {
  await board.open();
  await tabTo(page, board.newTitle);
  await enter(page, board.newTitle, 'Order cake');

  await tabTo(page, board.checkbox('Order cake'));
  await page.keyboard.press('Space');
  await expect(page.getByText('4 of 10 done')).toBeVisible();

  await activate(page, board.button('Edit Order cake'));
  await enter(page, board.titleField, 'Order pie');
  await expect(board.button('Edit Order pie')).toBeFocused();

  const assignee = board.assigneeIn(board.row('Order pie'));
  await activate(page, assignee);
  await expect(page.getByRole('menuitemradio', { name: 'Amara Okafor', checked: true })).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(assignee).toHaveAccessibleName('Assignee: Jonas Lindqvist');
  await expect(assignee).toBeFocused();
  await expect(page.getByRole('menu')).toBeHidden();

  await activate(page, board.button('Rename Jonas Lindqvist'));
  await enter(page, board.nameField, 'Jonas Berg');
  await expect(board.button('Rename Jonas Berg')).toBeFocused();
  await expect(assignee).toHaveAccessibleName('Assignee: Jonas Berg');
});

test('Escape and Cancel drop an edit, and return the focus', async ({ board, page }) => {
  await board.open();
  const edit = board.button(`Edit ${FIRST}`);
  await activate(page, edit);
  await expect(board.titleField).toBeFocused();
  await page.keyboard.type('Never mind');
  await page.keyboard.press('Escape');
  await expect(edit).toBeFocused();

  await page.keyboard.press('Enter');
  await expect(board.titleField).toHaveValue(FIRST);
  await activate(page, board.button('Cancel'));
  await expect(edit).toBeFocused();
});

test('Escape closes the menu of people, and returns the focus', async ({ board, page }) => {
  await board.open();
  const assignee = board.assigneeIn(board.row(FIRST));
  await activate(page, assignee);
  await expect(page.getByRole('menu')).toBeVisible();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Escape');

  await expect(page.getByRole('menu')).toBeHidden();
  await expect(assignee).toBeFocused();
  await expect(assignee).toHaveAccessibleName('Assignee: Amara Okafor');
});

test('deleting moves the focus to the next row, else the one before, else the form', async ({ board, page }) => {
  await board.deleteOnServer({ keep: 3 });
  await board.open();

  await activate(page, board.button(`Delete ${SECOND}`));
  await expect(board.checkbox(THIRD)).toBeFocused();
  await activate(page, board.button(`Delete ${THIRD}`));
  await expect(board.checkbox(FIRST)).toBeFocused();
  await activate(page, board.button(`Delete ${FIRST}`));
  await expect(board.newTitle).toBeFocused();
});

test("picks a person's tasks, and moves the focus on when one goes to someone else", async ({ board, page }) => {
  await board.open();
  await tabTo(page, board.filter);
  await page.keyboard.press('ArrowDown');
  await expect(board.rows).toHaveCount(3);
  await expect(board.filter).toBeFocused();

  await activate(page, board.assigneeIn(board.row(FIRST)));
  await expect(page.getByRole('menuitemradio', { checked: true })).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(board.row(FIRST)).toBeHidden();
  await expect(board.checkbox('Interview five beta customers')).toBeFocused();
});

test('a slow save or delete leaves the focus where the user has gone', async ({ board, page }) => {
  await board.open();
  const release = await board.holdRequests();
  await activate(page, board.button(`Edit ${FIRST}`));
  await enter(page, board.titleField, 'Slow');
  await activate(page, board.button(`Delete ${SECOND}`));
  await tabTo(page, board.button(`Edit ${THIRD}`));
  release();

  await expect(board.button('Edit Slow')).toBeVisible();
  await expect(board.row(SECOND)).toBeHidden();
  await expect(board.button(`Edit ${THIRD}`)).toBeFocused();
});

test('trying again keeps the focus at the top of the page', async ({ board, page }) => {
  await page.route('/api/tasks', (route) => route.abort(), { times: 1 });
  await page.goto('/');
  await activate(page, board.button('Try again'));

  await expect(board.rows).toHaveCount(9);
  await expect(page.getByRole('heading', { level: 1 })).toBeFocused();
});
