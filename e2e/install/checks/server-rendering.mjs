/* global fetch */
import { expect } from '@playwright/test';
import assert from 'node:assert/strict';
import { openPage } from '../open-page.mjs';

export const name = 'the server renders a resource and a store, and the browser takes over with no request';

/** @type {import('../run.mjs').PageCheck} */
export async function check(t, url) {
  const html = await (await fetch(`${url}notes`)).text();
  assert.match(html, /<p data-testid="person">Grace Murray<\/p>/);
  assert.match(html, /<li>Found a moth: Grace Murray<\/li>/);
  assert.match(html, /<li>Wrote &lt;\/script&gt;: Edsger Dijkstra<\/li>/);

  const { page, messages, requests } = await openPage(t, `${url}notes`);
  await expect(page.getByRole('heading')).toHaveText('Hydrated');

  // The store's rows follow the resource's record, in the browser too.
  const saved = page.waitForResponse('**/api/people/grace');
  await page.getByRole('button', { name: 'Rename Grace' }).click();
  await saved;
  await expect(page.getByRole('listitem')).toHaveText([
    'Found a moth: Grace Hopper',
    'Wrote </script>: Edsger Dijkstra',
  ]);

  assert.deepEqual(
    requests.filter((request) => request.includes('/api/')),
    [`PATCH ${url}api/people/grace`],
  );
  assert.deepEqual(messages, []);
}
