import { test as base, expect, type Page } from '@playwright/test';
import type { Doc } from './manual';

export const PHONE = { width: 375, height: 700 };

/** Notes each warning or error that the site logs, and each request to another host. */
export async function watchForProblems(page: Page, baseURL: string | undefined): Promise<string[]> {
  const problems: string[] = [];
  page.on('console', (message) => {
    if (['warning', 'error'].includes(message.type())) problems.push(`${page.url()}: ${message.text()}`);
  });
  page.on('pageerror', (error) => problems.push(`${page.url()}: ${error}`));
  await page.route(new RegExp(`^(?!${baseURL}/)`), (route) => {
    problems.push(`A request to another host: ${route.request().url()}`);
    return route.abort();
  });
  return problems;
}

/** Fails any test in which the site has such a problem. */
export const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const problems = await watchForProblems(page, baseURL);
    await use(page);
    expect(problems).toEqual([]);
  },
});

export async function expectShown(page: Page, { title }: Doc): Promise<void> {
  await page.waitForFunction(
    (title) =>
      document.querySelector('.dg-doc-header .title')?.textContent === title &&
      document.querySelector('.dg-doc-content > *'),
    title,
  );
}
