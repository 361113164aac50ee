import { expect } from '@playwright/test';
import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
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

export const name = 'the opening sample builds for production and runs, with no provider of ours';

/** @type {import('../run.mjs').Check} */
export async function check(t, { app }) {
  const tsconfig = readFileSync(join(app, 'tsconfig.json'), 'utf8');
  assert.match(tsconfig, /"strict": true/);
  assert.match(tsconfig, /"strictTemplates": true/);

  // The providers stay as `ng new` wrote them.
  cpSync(join(import.meta.dirname, '../sample'), join(app, 'src/app'), { recursive: true });
  const { stdout, stderr } = await runCommand(app, 'npm', 'run', 'build', '--', '--configuration=production');
  assert.doesNotMatch(stdout + stderr, /\[WARNING\]/);

  const url = await serveApp(t, join(app, 'dist/app/browser'), { '/api/tasks': TASKS });
  const { page, messages } = await openPage(t, url);
  const rows = page.locator('app-task-list');

  await expect(rows).toHaveText('Plan: Ada Byron Build: Alan Turing Ship: Ada Byron');
  await page.getByRole('button', { name: 'Rename Ada' }).click();
  await expect(rows).toHaveText('Plan: Ada King Build: Alan Turing Ship: Ada King');
  assert.deepEqual(messages, []);
}
