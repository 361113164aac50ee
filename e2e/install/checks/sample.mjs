import { expect } from '@playwright/test';
import assert from 'node:assert/strict';
import { openPage } from '../open-page.mjs';

export const name = 'the opening sample and a resource run in the browser';

/** @type {import('../run.mjs').PageCheck} */
export async function check(t, url) {
  const { page, messages } = await openPage(t, url);
  const rows = page.locator('app-task-list');

  await expect(rows).toHaveText('Plan: Ada Byron Build: Alan Turing Ship: Ada Byron');
  await page.getByRole('button', { name: 'Rename Ada' }).click();
  await expect(rows).toHaveText('Plan: Ada King Build: Alan Turing Ship: Ada King');

  await expect(page.getByTestId('person')).toHaveText('Grace Murray');
  await page.getByRole('button', { name: 'Rename Grace' }).click();
  await page.getByRole('button', { name: 'Upload' }).click();
  await expect(page.locator('output')).toHaveText('rows.csv');
  await expect(page.getByTestId('person')).toHaveText('Grace Hopper');
  assert.deepEqual(messages, []);

  // Last, because Chromium logs a broken connection.
  await page.getByRole('button', { name: 'Cut' }).click();
  await expect(page.locator('output')).toContainText('GET /api/cut got no whole answer.');
}
