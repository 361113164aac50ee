import { expect } from '@playwright/test';
import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { openPage } from '../open-page.mjs';
import { runCommand } from '../run-command.mjs';
import { serveApp } from '../serve-app.mjs';

const TASKS = {
  data: [
    { _id: 't1', title: 'Plan', assignee: 'ada', created_by: 'alan' },
    { _id: 't2', title: 'Build', assignee: 'alan', created_by: 'ada' },
    { _id: 't3', title: 'Ship', assignee: 'ada', created_by: 'ada' },
  ],
  references: {
    users: [
      { _id: 'ada', name: 'Ada Byron' },
      { _id: 'alan', name: 'Alan Turing' },
    ],
  },
};

/** @type {Parameters<typeof serveApp>[2]} */
const API = {
  '/api/tasks': (_request, response) => response.json(TASKS),
  '/api/people': (_request, response) => response.json([{ id: 'grace', name: 'Grace Murray' }]),
  '/api/people/grace': (_request, response) => response.sendStatus(204),
  '/api/upload': async (request, response) => response.send(/filename="(.*)"/.exec(await text(request))?.[1]),
  '/api/cut': (_request, response) => response.set('Content-Length', '100').write('[', () => response.destroy()),
};

export const name = 'the opening sample and a resource build for production and run, with no provider of ours';

/** @type {import('../run.mjs').Check} */
export async function check(t, { app }) {
  const tsconfig = readFileSync(join(app, 'tsconfig.json'), 'utf8');
  assert.match(tsconfig, /"strict": true/);
  assert.match(tsconfig, /"strictTemplates": true/);

  // The providers stay as `ng new` wrote them.
  cpSync(join(import.meta.dirname, '../sample'), join(app, 'src/app'), { recursive: true });
  const { stdout, stderr } = await runCommand(app, 'npm', 'run', 'build', '--', '--configuration=production');
  assert.doesNotMatch(stdout + stderr, /\[WARNING\]/);

  const url = await serveApp(t, join(app, 'dist/app/browser'), API);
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
