import { expect } from '@playwright/test';
import { docs } from './manual';
import { expectShown, PHONE, test } from './site';

async function inspect(main: Element) {
  const images = Array.from(main.querySelectorAll<HTMLImageElement>('.dg-doc-content img'), (image) =>
    image.decode().then(
      () => 'shown',
      () => image.src,
    ),
  );
  const ids = Array.from(main.querySelectorAll('.dg-doc-content [id]'), ({ id }) => id);
  return {
    images: await Promise.all(images),
    repeatedIds: ids.filter((id, index) => ids.indexOf(id) < index),
    overflow: main.scrollWidth - main.clientWidth,
  };
}

// At a desktop's width, links.spec.ts opens each page.
test('each page opens from the menu, shows its images, has no anchor twice, and fits a phone', async ({ page }) => {
  test.slow();
  await page.setViewportSize(PHONE);
  await page.goto('/');
  for (const doc of docs) {
    await page.locator(`.dg-menu a[href="${doc.url}"]`).dispatchEvent('click');
    await expectShown(page, doc);
    expect.soft(await page.locator('.dg-main').evaluate(inspect), doc.file).toEqual({
      images: doc.links.filter(({ file }) => file.startsWith('assets/')).map(() => 'shown'),
      repeatedIds: [],
      overflow: 0,
    });
  }
});
