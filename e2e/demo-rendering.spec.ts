import { expect, type Locator } from '@playwright/test';
import { test } from '../projects/demo/e2e/demo-test.fixture';

const HOSTILE = '</script><b>bold</b><!--';

test.describe('without scripts', () => {
  test.use({ javaScriptEnabled: false });

  test('the served HTML holds the tasks and their assignees, the people and the comments', async ({ demo, page }) => {
    await page.goto('/');
    await expect(page.getByRole('article')).toHaveCount(12);
    await expect(demo.column('In progress').getByRole('article').first()).toHaveText(/passkeys.*Jonas Lindqvist/s);

    await page.goto('/people');
    await expect(page.getByRole('listitem').first()).toHaveText(/Amara Okafor.*2 open, 1 done/);

    await page.goto('/tasks/1');
    await expect(demo.choice('Assignee')).toHaveValue('Jonas Lindqvist');
    await expect(page.getByRole('listitem').first()).toHaveText(/Amara Okafor.*That was quick/);

    demo.allowFailedRequests();
    expect((await page.goto('/tasks/999'))?.status()).toBe(404);
    await expect(demo.alert).toHaveText(/does not exist/);
  });
});

test('hydration sends no API request and shows no loading state', async ({ demo, page, server }) => {
  // What this logs fails the test, as any output on the console does.
  await page.addInitScript(() => {
    new MutationObserver((records) => {
      for (const { addedNodes, removedNodes } of records) {
        for (const node of addedNodes) if (node.textContent?.includes('Loading…')) console.error('It showed Loading…');
        for (const { nodeName } of removedNodes)
          if (nodeName.startsWith('APP-')) console.error(`It removed ${nodeName}`);
      }
    }).observe(document, { childList: true, subtree: true });
  });

  for (const path of ['/', '/people', '/tasks/1']) {
    demo.requests.length = 0;
    await demo.open(path);
    // Once the page has followed a change, any request of its start has been sent.
    const name = `Seen on ${path}`;
    await server.send('PATCH', '/users/u1', { name });
    await expect(page.getByRole('main')).toContainText(name);
    expect(demo.requests, path).toEqual(['GET /api/events']);
  }
});

test('a title such as </script><b> stays text when typed, pushed and served', async ({ demo, colleague, server }) => {
  await server.send('PATCH', '/users/u2', { name: HOSTILE });
  await colleague.open();
  await demo.open('/tasks/1');
  await demo.button('Edit').click();
  await demo.submit('Title', HOSTILE);
  await expect(demo.page.getByRole('heading', { level: 1 })).toHaveText(`${HOSTILE} #1`);
  await expect(colleague.titlesIn('In progress').first()).toHaveText(HOSTILE);

  // The store carries the title into the board's HTML, and the cache carries it into the task's.
  for (const path of ['/', '/tasks/1']) {
    await demo.open(path);
    await expect(path === '/' ? demo.button(HOSTILE) : demo.page.getByRole('heading', { name: HOSTILE })).toBeVisible();
    for (const { page } of [demo, colleague]) await expect(page.locator('b')).toHaveCount(0);
  }
});

test('a change between the render and the start of the scripts is not missed', async ({ demo, page, server }) => {
  const release = await demo.hold('**/*.js');
  await page.goto('/', { waitUntil: 'commit' });
  await expect(demo.card('passkeys')).toContainText('Jonas Lindqvist');
  await server.send('PATCH', '/users/u2', { name: 'Jo' });
  await server.send('PATCH', '/tasks/1', { title: 'Renamed in the gap' });
  await server.send('DELETE', '/tasks/3');
  release();

  await expect(demo.card('Renamed in the gap')).toHaveText(/gap\s*JJo/);
  await expect(page.getByRole('article')).toHaveCount(11);
  expect(demo.requests).toEqual(['GET /api/events']);
});

test('100,000 tasks keep the page small and usable', async ({ demo, page, request }) => {
  test.slow();
  const [todo, doing] = [demo.column('To do'), demo.column('In progress')];
  const part = (number: number) => page.getByRole('button', { name: new RegExp(`part ${number}$`) });
  const scroll = (column: Locator, cards: number) =>
    column.locator('cdk-virtual-scroll-viewport').evaluate((element, top) => element.scrollBy(0, top), cards * 108);

  await demo.open();
  await demo.inPanel(() => demo.button('Load 100,000 tasks').click());
  await expect(todo.getByRole('heading')).toHaveText('To do 25,001', { timeout: 20_000 });
  expect((await (await request.get('/')).body()).length).toBeLessThan(250_000);

  await demo.open();
  await expect(todo.getByRole('heading')).toHaveText('To do 25,001', { timeout: 20_000 });
  await scroll(todo, 20_000);
  await expect(part(80_004)).toBeInViewport();
  expect(await page.getByRole('article').count()).toBeLessThan(60);

  await test.step('a card that moves by keyboard stays in view, and keeps the focus', async () => {
    await part(80_004).press('Shift+ArrowRight');
    await expect(doing.getByRole('heading')).toHaveText('In progress 25,001');
    for (let step = 0; step < 8; step++) {
      await expect(part(80_004)).toBeFocused();
      await page.keyboard.press('Shift+ArrowDown');
    }
    await expect(page.getByText('In progress, position 20010 of 25001')).toBeAttached();
    await expect(part(80_004)).toBeInViewport({ ratio: 1 });
  });

  await test.step('a card is dropped where it is held, though its column has scrolled far meanwhile', async () => {
    await part(80_008).hover();
    await page.mouse.down();
    const { x, y } = (await part(80_012).boundingBox())!;
    await page.mouse.move(x + 50, y, { steps: 4 });
    await scroll(todo, 30);
    await part(80_136).waitFor();
    const target = (await part(80_136).boundingBox())!;
    await page.mouse.move(target.x + 50, target.y + 80, { steps: 8 });
    await page.mouse.up();
    await expect(demo.titlesIn('To do')).toContainText([/part 80136/, /part 80008/, /part 80140/]);
  });

  await test.step('a card that is held at the end of another column scrolls it, and is dropped there', async () => {
    const review = demo.column('In review');
    await part(80_008).hover();
    await page.mouse.down();
    const { x, y, height } = (await review.boundingBox())!;
    await page.mouse.move(x + 50, y + height, { steps: 8 });
    await expect(demo.card('Check the checkout')).toHaveCount(0);
    await page.mouse.move(x + 50, y + height / 2);
    await page.mouse.up();
    await expect(review.getByRole('button', { name: /part 80008$/ })).toBeInViewport({ ratio: 1 });
    await expect(review.getByRole('heading')).toHaveText('In review 25,000');
  });

  await page.getByRole('searchbox').fill('part 99996');
  await part(99_996).press('Shift+ArrowRight');
  await expect(demo.titlesIn('In progress')).toHaveText([/part 99996/]);

  await demo.button('Clear the filters').click();
  await demo.inPanel(() => demo.button('Remove the loaded tasks').click());
  await expect(page.getByRole('article')).toHaveCount(12, { timeout: 20_000 });
});
