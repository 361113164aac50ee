import express from 'express';
import { once } from 'node:events';
import type { Server } from 'node:http';
import { createApi } from './create-api';
import type { Database } from './database';
import { seedDatabase } from './seed-database';

const ada = { _id: 'ada', name: 'Ada' };
const bob = { _id: 'bob', name: 'Bob' };
const older = { _id: 'older', title: 'Plan', done: true, assignee: 'ada' };
const newer = { _id: 'newer', title: 'Build', done: false, assignee: 'ada' };
const untouched = { data: [newer, older], references: { users: [ada, bob] } };

let server: Server;

beforeEach(async () => {
  const database: Database = {
    tasks: new Map([older, newer].map((task) => [task._id, task])),
    users: new Map([ada, bob].map((user) => [user._id, user])),
  };
  server = express().use('/api', createApi(database)).listen(0, '127.0.0.1');
  await once(server, 'listening');
});

afterEach(() => once(server.close(), 'close'));

/** Sends a string as it is, and any other body as JSON. */
async function send(route: string, body?: unknown) {
  const address = server.address();
  if (!address || typeof address === 'string') throw new Error('The server is not listening on a port.');
  const [method, path] = route.split(' ');
  const response = await fetch(`http://127.0.0.1:${address.port}/api${path}`, {
    method,
    headers: { 'content-type': 'application/json' },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
  return { status: response.status, body: response.status === 204 ? undefined : await response.json() };
}

async function list() {
  return (await send('GET /tasks')).body;
}

describe('the API', () => {
  it('lists the tasks, newest first, with every user once', async () => {
    expect(await send('GET /tasks')).toEqual({ status: 200, body: untouched });
  });

  it("lists one person's tasks, newest first, with the assignee inside each", async () => {
    const data = [newer, older].map((task) => ({ ...task, assignee: ada }));

    expect(await send('GET /users/ada/tasks')).toEqual({ status: 200, body: { data } });
    expect(await send('GET /users/bob/tasks')).toEqual({ status: 200, body: { data: [] } });
  });

  it('adds an open task with a trimmed title, and sends its assignee along', async () => {
    const { status, body } = await send('POST /tasks', { title: '  Ship ', assignee: 'bob' });

    expect(status).toBe(201);
    expect(body).toEqual({
      data: { _id: expect.any(String), title: 'Ship', done: false, assignee: 'bob' },
      references: { users: [bob] },
    });
    expect((await list()).data).toEqual([body.data, newer, older]);
  });

  it.each([
    [{ title: 'x'.repeat(120) }, ada],
    [{ done: false }, ada],
    [{ assignee: 'bob' }, bob],
  ])('changes only the given field of a task, which keeps its place (%#)', async (changes, assignee) => {
    const data = { ...older, ...changes };

    expect(await send('PATCH /tasks/older', changes)).toEqual({
      status: 200,
      body: { data, references: { users: [assignee] } },
    });
    expect((await list()).data).toEqual([newer, data]);
  });

  it('deletes a task', async () => {
    expect((await send('DELETE /tasks/newer')).status).toBe(204);
    expect((await list()).data).toEqual([older]);
  });

  it.each(['Grace', 'ADA'])('renames a user to %s', async (name) => {
    expect(await send('PATCH /users/ada', { name })).toEqual({ status: 200, body: { data: { ...ada, name } } });
    expect((await list()).references.users).toEqual([{ ...ada, name }, bob]);
  });

  it.each<[string, string, unknown, number, string]>([
    ['a blank title', 'POST /tasks', { title: ' ', assignee: 'ada' }, 422, 'The title cannot be empty.'],
    ['a missing title', 'POST /tasks', { assignee: 'ada' }, 422, 'The title must be text.'],
    ['a missing assignee', 'POST /tasks', { title: 'Ship' }, 422, 'someone on the team'],
    ['an empty body', 'POST /tasks', undefined, 422, 'The title must be text.'],
    ['an array', 'POST /tasks', [], 400, 'JSON object'],
    ['broken JSON', 'POST /tasks', '{"title":', 400, 'JSON'],
    ['a huge body', 'POST /tasks', { title: 'x'.repeat(200_000) }, 413, 'too large'],
    ['a long title', 'PATCH /tasks/newer', { title: 'x'.repeat(121) }, 422, 'up to 120 characters, and this has 121'],
    ['a null title', 'PATCH /tasks/newer', { title: null }, 422, 'must be text'],
    ['one bad field of two', 'PATCH /tasks/newer', { title: 'Ship', done: 'yes' }, 422, 'true or false'],
    ['an unknown assignee', 'PATCH /tasks/newer', { assignee: 'eve' }, 422, 'someone on the team'],
    ['a new id', 'PATCH /tasks/newer', { _id: 'other' }, 422, '"_id" cannot be set'],
    ['editing an unknown task', 'PATCH /tasks/gone', { done: true }, 404, 'no longer exists'],
    ['deleting an unknown task', 'DELETE /tasks/gone', undefined, 404, 'no longer exists'],
    ['a blank name', 'PATCH /users/ada', { name: '' }, 422, 'The name cannot be empty.'],
    ['a long name', 'PATCH /users/ada', { name: 'x'.repeat(41) }, 422, 'up to 40 characters'],
    ['a name in use', 'PATCH /users/ada', { name: 'bob' }, 409, 'already called Bob'],
    ['an unknown user', 'PATCH /users/eve', { name: 'Eve' }, 404, 'not on the team'],
    ['the tasks of an unknown user', 'GET /users/eve/tasks', undefined, 404, 'not on the team'],
    ['an unknown route', 'GET /projects', undefined, 404, 'no GET /api/projects'],
  ])('refuses %s with a reason, and changes nothing', async (_name, route, body, status, reason) => {
    expect(await send(route, body)).toEqual({ status, body: { reason: expect.stringContaining(reason) } });
    expect(await list()).toEqual(untouched);
  });
});

describe('the seed', () => {
  it('assigns every task to a user who exists', () => {
    const { tasks, users } = seedDatabase();

    expect(new Set([...tasks.values()].map((task) => task.assignee))).toEqual(new Set(users.keys()));
  });
});
