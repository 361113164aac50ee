import { expect } from '@playwright/test';
import { docs } from './manual';
import { expectShown, openFromMenu, PHONE, test } from './site';

test('each page opens from the menu, shows its images, and has no anchor twice', async ({ page }) => {
  test.slow();
  await page.goto('/');
  for (const doc of docs) {
    await test.step(doc.file, async () => {
      await openFromMenu(page, doc);
      const { ids, images } = await page.locator('.dg-doc-content').evaluate(async (content) => ({
        ids: Array.from(content.querySelectorAll('[id]'), ({ id }) => id),
        images: await Promise.all(
          Array.from(content.querySelectorAll('img'), (image) =>
            image.decode().then(
              () => 'shown',
              () => image.src,
            ),
          ),
        ),
      }));
      expect
        .soft(
          ids.filter((id, index) => ids.indexOf(id) < index),
          'anchors that are there twice',
        )
        .toEqual([]);
      expect.soft(images).toEqual(doc.links.filter(({ file }) => file.startsWith('assets/')).map(() => 'shown'));
    });
  }
});

test('on a phone, the link at the foot of each page leads through them all, and each fits', async ({ page }) => {
  test.slow();
  await page.setViewportSize(PHONE);
  await page.goto('/');
  const next = page.locator('.dg-page-link:last-child a', { hasText: 'Next' });
  const seen = [];
  for (let url: string | null = '/'; url;) {
    const doc = docs.find((each) => each.url === url)!;
    await expectShown(page, doc);
    seen.push(doc.file);
    const overflow = await page.locator('.dg-main').evaluate((main) => main.scrollWidth - main.clientWidth);
    expect.soft(overflow, `pixels of ${doc.file} beyond the screen`).toBe(0);

    url = (await next.count()) > 0 ? await next.getAttribute('href') : null;
    if (url) await next.dispatchEvent('click');
  }
  expect(seen.sort()).toEqual(docs.map(({ file }) => file).sort());
});
