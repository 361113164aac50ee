import type { TaskRecord, User } from '../contract';
import type { Database } from './database';

const USERS: readonly User[] = [
  { _id: 'u1', name: 'Amara Okafor' },
  { _id: 'u2', name: 'Jonas Lindqvist' },
  { _id: 'u3', name: 'Mei Tanaka' },
  { _id: 'u4', name: 'Rafael Costa' },
  { _id: 'u5', name: 'Priya Nair' },
];

const TASKS: readonly TaskRecord[] = [
  { _id: 't1', title: 'Agree on the scope of the release', done: true, assignee: 'u1' },
  { _id: 't2', title: 'Move sign-in to passkeys', done: true, assignee: 'u2' },
  { _id: 't3', title: 'Draw the new onboarding screens', done: true, assignee: 'u3' },
  { _id: 't4', title: 'Load-test the search service', done: false, assignee: 'u4' },
  { _id: 't5', title: 'Interview five beta customers', done: false, assignee: 'u1' },
  { _id: 't6', title: 'Check the checkout with a screen reader', done: false, assignee: 'u3' },
  { _id: 't7', title: 'Fix rounding in exported invoices', done: false, assignee: 'u2' },
  { _id: 't8', title: 'Translate the help centre', done: false, assignee: 'u5' },
  { _id: 't9', title: 'Write the release notes', done: false, assignee: 'u1' },
];

/** A new database that holds a small team and its tasks. */
export function seedDatabase(): Database {
  return {
    tasks: new Map(TASKS.map((task) => [task._id, task])),
    users: new Map(USERS.map((user) => [user._id, user])),
  };
}
