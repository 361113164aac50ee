import { expect } from '@playwright/test';
import { test } from '../projects/demo/e2e/demo-test.fixture';

test('a rename reaches the board and a second window with no refetch, and renders only its cards', async ({
  demo,
  colleague,
}) => {
  await colleague.open();
  await colleague.inPanel(() => colleague.page.getByRole('checkbox', { name: /Flash/ }).check());
  const flashed = await colleague.page.evaluateHandle(() => {
    const titles: string[] = [];
    const { animate } = Element.prototype;
    Element.prototype.animate = function (...args) {
      titles.push(this.querySelector('button')!.textContent!.trim());
      return animate.apply(this, args);
    };
    return titles;
  });

  await demo.open();
  await demo.link('People').click();
  await expect(demo.page.getByText('5 people. Open tasks: 9.')).toBeVisible();
  await demo.choice('Order').selectOption('Busiest first');
  await expect(demo.page.getByRole('heading', { level: 2 })).toHaveText([/Priya/, /Amara/, /Jonas/, /Mei/, /Rafael/]);
  await demo.rename('Mei Tanaka', 'Mei Sato');
  await demo.link('Board').click();

  for (const window of [demo, colleague]) await expect(window.card('Mei Sato')).toHaveCount(2);
  expect(demo.requests).toEqual(['GET /api/events', 'GET /api/workloads', 'PATCH /api/users/u3']);
  expect(colleague.requests).toEqual(['GET /api/events']);
  expect((await flashed.jsonValue()).sort()).toEqual([
    'Check the checkout with a screen reader',
    'Draw the new onboarding screens',
  ]);
});

test('after a dropped stream, and after a restart, the store and the cache catch up', async ({
  demo,
  page,
  server,
}) => {
  demo.allowFailedRequests();
  await demo.open();
  const release = await demo.hold('**/api/events?*');
  await demo.inPanel(() => demo.button('Drop the event stream').click());
  await expect(demo.connection).toHaveText('offline');
  await server.send('PATCH', '/users/u2', { name: 'Jo March' });
  await server.send('POST', '/tasks', { title: 'Added while away', status: 'done', assignee: 'u2' });
  await server.send('DELETE', '/tasks/3');
  await expect(demo.card('Jo March')).toHaveCount(0);
  release();

  await expect(demo.card('Added while away')).toContainText('Jo March');
  await expect(demo.card('release notes')).toHaveCount(0);
  await expect(demo.connection).toHaveText('live');
  expect(demo.requests).not.toContain('GET /api/board');
  expect(demo.requests.filter((request) => request === 'GET /api/events')).toHaveLength(2);

  await server.stop();
  await server.start();
  await expect(demo.card('release notes')).toHaveCount(1, { timeout: 20_000 });
  await expect(demo.card('passkeys')).toContainText('Jonas Lindqvist');
  await expect(page.getByRole('article')).toHaveCount(12);
});

test('a pushed comment joins only the list of its own task', async ({ demo, page, server }) => {
  await demo.open('/tasks/2');
  await server.send('POST', '/comments', { id: 'a', taskId: '1', author: 'u2', text: 'Elsewhere' });
  await server.send('POST', '/comments', { id: 'b', taskId: '2', author: 'u3', text: 'Here' });
  await expect(page.getByRole('listitem')).toHaveText([/Mei Tanaka.*Here/]);
});

test("a task's page opens with its data, pages its comments and is followed elsewhere", async ({ demo, colleague }) => {
  const comments = demo.page.getByRole('listitem');
  await colleague.open('/tasks/1');
  await demo.open();
  await demo.button('Move sign-in to passkeys').click();
  const releaseTask = await demo.hold('**/api/tasks/1');
  const releaseComments = await demo.hold('**/api/comments?*');
  await demo.link('Open task').click();
  await expect.poll(() => demo.requests).toContain('GET /api/tasks/1');
  await expect(demo.card('passkeys'), 'the resolver should keep the board on show').toBeVisible();
  releaseTask();
  await expect(demo.page.getByRole('heading', { level: 1 })).toContainText('passkeys');
  await expect(demo.page.getByText('Loading…')).toBeVisible();
  releaseComments();
  await expect(comments).toHaveCount(4);

  await demo.submit('New comment', 'Ship it');
  await expect(colleague.page.getByRole('listitem').first()).toHaveText(/Amara Okafor.*Ship it/);
  await expect(comments).toHaveCount(5);
  await demo.button('Show older comments').click();
  await expect(comments).toHaveCount(8);
  await demo.button('Show older comments').click();
  await expect(comments).toHaveCount(10);
  await expect(comments.last()).toContainText('password resets');
  await expect(demo.button('Show older comments')).toBeHidden();

  await demo.button('Edit').click();
  await demo.field('Title').fill('Passkeys for all');
  await demo.link('Board').click();
  await expect(demo.card('passkeys')).toBeVisible();
  await demo.page.goBack();
  await expect(demo.field('Title')).toHaveValue('Passkeys for all');
  await demo.button('Save').click();
  await demo.choice('Column').selectOption('Done');
  await expect(colleague.page.getByRole('heading', { level: 1 })).toContainText('Passkeys for all');
  await expect(colleague.choice('Column')).toHaveValue('Done');

  await demo.link('Board').click();
  await demo.titlesIn('Done').filter({ hasText: 'Passkeys for all' }).click();
  colleague.allowFailedRequests();
  demo.page.once('dialog', (dialog) => dialog.accept());
  await demo.button('Delete').click();
  await expect(demo.card('Passkeys for all')).toHaveCount(0);
  await expect(colleague.alert).toHaveText(/has been deleted/);
});
