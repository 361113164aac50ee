import { expect } from '@playwright/test';
import { test } from '../projects/demo/e2e/demo-test.fixture';

const TOO_LONG = 'x'.repeat(501);

test('cards move by drag and by keyboard, and undo takes back only my moves, for everyone', async ({
  demo,
  colleague,
  page,
  server,
}) => {
  await colleague.open();
  await demo.open();
  const target = (await demo.card('upload progress').boundingBox())!;
  await demo.card('release notes').hover();
  await page.mouse.down();
  await page.mouse.move(target.x + 100, target.y + 20, { steps: 8 });
  await page.mouse.up();
  await expect(colleague.titlesIn('In review')).toHaveText([/checkout/, /release notes/, /upload/]);

  await demo.button('Write the release notes').press('Shift+ArrowRight');
  await expect(demo.titlesIn('Done').nth(1)).toBeFocused();
  await page.keyboard.press('Shift+ArrowUp');
  await expect(colleague.titlesIn('Done').first()).toHaveText(/release notes/);
  await expect(demo.titlesIn('Done').first()).toBeFocused();
  // For screen readers alone.
  await expect(page.getByText('Done, position 1 of 4')).toHaveCSS('width', '1px');

  await server.send('PATCH', '/tasks/3', { title: 'Write the changelog' });
  for (let step = 0; step < 3; step++) await demo.button('Undo').click();
  await expect(colleague.titlesIn('To do')).toHaveText([/rounding/, /changelog/, /shortcuts/, /Translate/]);
  await expect(demo.button('Undo')).toBeDisabled();
  await demo.button('Redo').click();
  await expect(colleague.titlesIn('In review')).toHaveText([/checkout/, /changelog/, /upload/]);

  await demo.button('Write the changelog').press('Enter');
  await expect(demo.link('Open task')).toBeFocused();
  await demo.choice('Assignee').selectOption('Rafael Costa');
  await demo.button('Move down').click();
  await expect(colleague.column('In review').getByRole('article').last()).toHaveText(/changelog.*Rafael Costa/s);
  await page.keyboard.press('Escape');
  await expect(demo.button('Write the changelog')).toBeFocused();
});

test('filters narrow the board, take in a new task and are remembered', async ({ demo, page }) => {
  await demo.open();
  await demo.choice('Show the tasks of').selectOption('Priya Nair');
  await demo.button('Add a task to Done').click();
  await demo.submit('New task', 'Search by label');
  await expect(demo.field('New task')).toHaveValue('');
  await page.getByRole('searchbox').fill('SEARCH');
  const matching = [/shortcuts to search.*Priya/s, /Search by label.*Priya/s];
  await expect(page.getByRole('article')).toHaveText(matching);

  await demo.open();
  await expect(page.getByRole('article')).toHaveText(matching);
  await expect(page.getByRole('searchbox')).toHaveValue('SEARCH');
  await expect(demo.choice('Show the tasks of')).toHaveValue('Priya Nair');
  await demo.button('Clear the filters').click();
  await expect(page.getByRole('article')).toHaveCount(13);
});

test('a refused edit shows at once, then rolls back with the reason and keeps the text', async ({ demo, page }) => {
  demo.allowFailedRequests();
  await demo.open('/tasks/1');
  const heading = page.getByRole('heading', { level: 1 });
  let release = await demo.hold('**/api/tasks/1');
  await demo.button('Edit').click();
  await demo.submit('Title', TOO_LONG);
  await expect(heading).toContainText(TOO_LONG);
  release();
  await expect(demo.alert).toHaveText('The title can have up to 120 characters, and this has 501.');
  await expect(heading).toContainText('passkeys');
  await expect(demo.field('Title')).toHaveValue(TOO_LONG);
  await demo.button('Cancel').click();

  await demo.submit('New comment', TOO_LONG);
  await expect(demo.alert).toHaveText(/comment can have up to 500/);
  await expect(demo.field('New comment')).toHaveValue(TOO_LONG);
  await expect(page.getByRole('listitem')).toHaveCount(4);

  await demo.link('Board').click();
  await demo.button('Add a task to To do').click();
  await demo.submit('New task', TOO_LONG);
  await expect(demo.alert).toHaveText(/title can have up to 120/);
  await expect(demo.field('New task')).toHaveValue(TOO_LONG);

  await demo.link('People').click();
  release = await demo.hold('**/api/users/*');
  await demo.rename('Mei Tanaka', 'priya nair');
  await expect(demo.button('Rename priya nair')).toBeVisible();
  release();
  await expect(demo.alert).toHaveText('Someone on the team is already called Priya Nair.');
  await expect(demo.button('Rename Mei Tanaka')).toBeVisible();
  await expect(demo.field('Name')).toHaveValue('priya nair');
});

test('a refusal is still told after the user has left the form, which keeps the text', async ({ demo }) => {
  demo.allowFailedRequests();
  await demo.open('/people');
  let release = await demo.hold('**/api/users/*');
  await demo.rename('Mei Tanaka', TOO_LONG);
  await demo.link('Board').click();
  await expect(demo.card(TOO_LONG)).toHaveCount(2);
  release();
  await expect(demo.alert).toHaveText(/Not saved. The name can have up to 40/);
  await expect(demo.card('Mei Tanaka')).toHaveCount(2);

  release = await demo.hold('**/api/tasks');
  await demo.button('Add a task to To do').click();
  await demo.submit('New task', TOO_LONG);
  await demo.field('New task').press('Escape');
  await expect(demo.field('New task')).toBeHidden();
  release();
  await expect(demo.alert).toHaveText(/Not saved. The title can have up to 120/);
  await demo.button('Add a task to To do').click();
  await expect(demo.field('New task')).toHaveValue(TOO_LONG);

  await demo.button('Move sign-in to passkeys').click();
  await demo.link('Open task').click();
  release = await demo.hold('**/api/comments');
  await demo.submit('New comment', TOO_LONG);
  await demo.link('People').click();
  await expect(demo.field('Name')).toHaveValue(TOO_LONG);
  release();
  await expect(demo.alert).toHaveText(/Not saved. The comment can have up to 500/);
  await demo.page.goBack();
  await expect(demo.field('New comment')).toHaveValue(TOO_LONG);
});

test("a card says that it is being saved, and a late answer gives way to a colleague's edit", async ({
  demo,
  page,
  server,
}) => {
  await demo.open();
  let answer!: () => void;
  await page.route('**/api/tasks/3', async (route) => {
    const response = await route.fetch();
    await server.send('PATCH', '/tasks/3', { status: 'done', title: 'Write the changelog' });
    answer = () => route.fulfill({ response });
  });
  await demo.button('Write the release notes').press('Shift+ArrowRight');
  await expect(demo.column('In progress').getByRole('article').nth(1)).toHaveText(/changelog.*Saving…/s);
  await expect(demo.card('Saving…')).toHaveCount(1);
  await expect.poll(() => answer).toBeDefined();
  answer();
  await expect(demo.titlesIn('Done').filter({ hasText: 'changelog' })).toBeVisible();
  await expect(demo.card('Saving…')).toHaveCount(0);
});

test("with the API failing, a move is taken back without a colleague's edit, and loading can be retried", async ({
  demo,
  server,
}) => {
  demo.allowFailedRequests();
  await demo.open();
  await demo.inPanel(() => demo.choice('The API is').selectOption('Failing'));
  const release = await demo.hold('**/api/tasks/3');
  await demo.button('Write the release notes').press('Shift+ArrowRight');
  await server.send('PATCH', '/tasks/3', { title: 'Write the changelog' });
  await expect(demo.titlesIn('In progress').nth(1)).toHaveText('Write the changelog');
  release();
  await expect(demo.alert).toHaveText(/Not saved. The API is set to fail/);
  await expect(demo.titlesIn('To do').nth(1)).toHaveText('Write the changelog');
  await expect(demo.button('Undo')).toBeDisabled();
  await demo.button('Dismiss').click();

  const releaseDelete = await demo.hold('**/api/tasks/1');
  await demo.button('Move sign-in to passkeys').click();
  demo.page.once('dialog', (dialog) => dialog.accept());
  await demo.button('Delete').click();
  await expect(demo.card('passkeys')).toHaveCount(0);
  releaseDelete();
  await expect(demo.card('passkeys')).toHaveCount(1);
  await demo.button('Dismiss').click();

  await demo.link('People').click();
  await expect(demo.alert).toHaveText(/set to fail/);
  await demo.inPanel(() => demo.choice('The API is').selectOption('Slow'));
  const releaseWorkloads = await demo.hold('**/api/workloads');
  await demo.button('Try again').click();
  await expect(demo.page.getByText('Loading…')).toBeVisible();
  releaseWorkloads();
  await expect(demo.page.getByRole('listitem')).toHaveCount(5);
});
