import { expect } from '@playwright/test';
import { PHONE, test } from './site';

test('the menu has the groups and guides of the home page, in its order, and then the reference', async ({ page }) => {
  await page.goto('/');
  const listed = page.locator('.contents').locator('h3, li > a');
  await expect(listed.first()).toBeVisible();
  const home = (await listed.allTextContents()).map((text) => text.trim());
  const menu = (await page.locator('.group-title, .item-content-title').allTextContents()).map((text) => text.trim());

  expect(menu.slice(0, menu.indexOf('API reference'))).toEqual(['Home', ...home]);
});

test('the menu shows where the page is', async ({ page }) => {
  await page.goto('/reference/forms');
  await expect(page.locator('.menu-item.active')).toHaveText('ngx-refstore/forms');
  await expect(page.locator('.menu-item.active')).toBeInViewport();
});

test('on a phone, the menu opens, and closes over the chosen page', async ({ page }) => {
  await page.setViewportSize(PHONE);
  await page.goto('/');
  const entry = page.locator('.dg-menu').getByRole('link', { name: 'Actions' });
  await page.locator('.sidebar-toggler').click();
  await entry.click();
  await expect(page).toHaveURL('/guides/actions');
  await expect(entry).not.toBeInViewport();
});

test('search finds a heading of a guide, and a member in the reference', async ({ page }) => {
  const search = page.getByPlaceholder('Search');
  await page.goto('/');
  await search.fill('Plugins');
  await page.locator('.search-result', { hasText: 'Actions' }).click();
  await expect(page.getByRole('heading', { name: 'Plugins' })).toBeInViewport();

  await expect(search).toHaveValue('');
  await search.fill('gcTime');
  await page.locator('.search-result', { hasText: 'DataDefaults.gcTime' }).click();
  await expect(page.locator('.member:has(#datadefaults-gctime)')).toBeInViewport();
});
