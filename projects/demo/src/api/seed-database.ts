import type { Priority, Status } from '../contract';
import { Database } from './database';

const HOUR_MS = 3_600_000;

const USERS: readonly [id: string, name: string, role: string][] = [
  ['u1', 'Amara Okafor', 'Product'],
  ['u2', 'Jonas Lindqvist', 'Backend'],
  ['u3', 'Mei Tanaka', 'Design'],
  ['u4', 'Rafael Costa', 'Infrastructure'],
  ['u5', 'Priya Nair', 'Frontend'],
];

const TASKS: readonly [Status, Priority, assignee: string, title: string, description?: string][] = [
  [
    'doing',
    'high',
    'u2',
    'Move sign-in to passkeys',
    'Offer a passkey after the next sign-in with a password.\nPasswords keep working until nine in ten accounts have one.',
  ],
  [
    'todo',
    'high',
    'u2',
    'Fix rounding in exported invoices',
    'Totals are a cent off when a discount applies to each line.',
  ],
  ['todo', 'normal', 'u1', 'Write the release notes'],
  ['todo', 'normal', 'u5', 'Add keyboard shortcuts to search'],
  ['todo', 'low', 'u5', 'Translate the help centre'],
  ['doing', 'normal', 'u4', 'Load-test the search service', 'Aim for twice the busiest hour of last year.'],
  ['doing', 'normal', 'u1', 'Interview five beta customers'],
  ['review', 'high', 'u3', 'Check the checkout with a screen reader'],
  ['review', 'normal', 'u5', 'Show upload progress for large files'],
  ['done', 'normal', 'u3', 'Draw the new onboarding screens'],
  ['done', 'low', 'u4', 'Retire the old status page'],
  ['done', 'normal', 'u1', 'Agree on the scope of the release'],
];

/** On the first task, oldest first. */
const COMMENTS: readonly [author: string, text: string][] = [
  ['u1', 'A third of our support requests are password resets, so this one comes first.'],
  ['u2', 'Registration works on my branch. Recovery is the open question.'],
  ['u3', 'Could recovery be a link by email? People know that already.'],
  ['u4', 'Yes, if the link expires within ten minutes.'],
  ['u2', 'Agreed. I will add a rate limit too.'],
  ['u3', 'The prompt is drawn, with a "Not now" that is easy to find.'],
  ['u5', 'I can build the prompt tomorrow.'],
  ['u4', 'It is on staging, behind a flag.'],
  ['u1', 'Tried it on my phone. That was quick!'],
];

/** A new database that holds a small, made-up team and its work. */
export function seedDatabase(): Database {
  const database = new Database();
  for (const [id, name, role] of USERS) database.saveUser({ id, name, role });
  TASKS.forEach(([status, priority, assignee, title, description = ''], rank) => {
    database.saveTask({ id: database.newTaskId(), title, description, status, priority, assignee, rank });
  });
  COMMENTS.forEach(([author, text], index) => {
    const createdAt = new Date(Date.now() - (COMMENTS.length - index) * 5.2 * HOUR_MS).toISOString();
    database.comments.set(`c${index}`, { id: `c${index}`, taskId: '1', author, text, createdAt });
  });
  return database;
}
