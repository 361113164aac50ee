import express from 'express';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createApi } from './create-api';
import type { Database } from './database';
import { seedDatabase } from './seed-database';

let database: Database;
let server: Server;

beforeEach(async () => {
  database = seedDatabase();
  server = express().use('/api', createApi(database)).listen(0, '127.0.0.1');
  await once(server, 'listening');
});

afterEach(async () => {
  const closed = once(server.close(), 'close');
  server.closeAllConnections();
  await closed;
});

const url = (path: string) => `http://127.0.0.1:${(server.address() as AddressInfo).port}/api${path}`;

/** Sends a string as it is, and any other body as JSON. */
async function send(route: string, body?: unknown) {
  const [method, path] = route.split(' ');
  const response = await fetch(url(path), {
    method,
    headers: { 'content-type': 'application/json' },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
  return { status: response.status, body: response.status === 204 ? undefined : await response.json() };
}

async function firstEventAfter(revision: number) {
  const reader = (await fetch(url(`/events?after=${revision}`))).body!.getReader();
  const { value } = await reader.read();
  await reader.cancel();
  return new TextDecoder().decode(value).split('\n\n')[0];
}

describe('the API', () => {
  const comment = { id: 'new', taskId: '1', author: 'u1', text: 'Hello' };

  it.each([
    ['POST /tasks', { title: ' ', status: 'todo', assignee: 'u1' }, 422, 'title cannot be empty'],
    ['POST /tasks', { title: 'A', status: 'todo' }, 422, 'not on the team'],
    ['PATCH /tasks/1', { title: 'x'.repeat(121) }, 422, 'up to 120'],
    ['PATCH /tasks/1', { title: 'Fine', description: 5 }, 422, 'must be text'],
    ['PATCH /tasks/1', { status: 'later' }, 422, 'todo, doing, review, done'],
    ['PATCH /tasks/1', { priority: null }, 422, 'low, normal, high'],
    ['PATCH /tasks/1', '{"rank":1e999}', 422, 'must be a number'],
    ['PATCH /tasks/1', { revision: 1 }, 422, '"revision" cannot be set'],
    ['PATCH /tasks/1', [], 400, 'JSON object'],
    ['PATCH /tasks/1', '{', 400, 'JSON'],
    ['DELETE /tasks/99', undefined, 404, 'does not exist'],
    ['PATCH /users/u1', { name: 'mei tanaka' }, 409, 'already called Mei Tanaka'],
    ['PATCH /users/u9', { name: 'Ada' }, 404, 'not on the team'],
    ['POST /comments', { ...comment, id: 'c0' }, 409, 'sent already'],
    ['POST /comments', { ...comment, taskId: '99' }, 404, 'does not exist'],
    ['GET /comments?taskId=1&page=0', undefined, 400, 'whole number'],
    ['GET /events?after=soon', undefined, 400, 'whole number'],
    ['GET /nothing', undefined, 404, 'no GET /api/nothing'],
  ])('refuses %s %j with a reason, and changes nothing', async (route, body, status, reason) => {
    const state = () => [database.changes.revision, [...database.tasks], [...database.users], [...database.comments]];
    const before = state();

    expect(await send(route, body)).toEqual({ status, body: { reason: expect.stringContaining(reason) } });
    expect(state()).toEqual(before);
  });

  it('adds a task at the top of its column, with a trimmed title', async () => {
    const { status, body } = await send('POST /tasks', { title: ' Ship ', status: 'done', assignee: 'u2' });

    expect([status, body.title]).toEqual([201, 'Ship']);
    expect(database.column('done')[0]).toEqual(body);
  });

  it('says whether a limit has left tasks out', async () => {
    expect((await send('GET /board?perColumn=4')).body.isComplete).toBe(true);
    const { body } = await send('GET /board?perColumn=1');
    expect([body.isComplete, body.tasks.length]).toEqual([false, 4]);
  });

  it('has room for any number of moves into one gap', async () => {
    for (let move = 0; move < 60; move++) {
      const [first, second, third] = database.column('todo');
      await send(`PATCH /tasks/${third.id}`, { rank: (first.rank + second.rank) / 2 });
      expect(database.column('todo').slice(0, 3)).toMatchObject([first, third, second].map(({ id }) => ({ id })));
    }
  });

  it('starts a stream with what was missed, or with a reset if that is not known', async () => {
    const { revision } = database.changes;
    const { body: data } = await send('PATCH /users/u1', { name: 'Ada' });
    const change = JSON.stringify({ type: 'userSaved', data });

    expect(await firstEventAfter(revision)).toBe(`id: ${revision + 1}\ndata: ${change}`);
    expect(await firstEventAfter(revision + 2)).toContain('event: reset');
    for (let count = 0; count < 1000; count++) database.saveUser(data);
    expect(await firstEventAfter(revision)).toContain('event: reset');
  });

  it("removes only the samples, and keeps the team's own tasks", async () => {
    await send('PUT /samples');
    expect(database.tasks.size).toBe(100_000);
    await send('POST /tasks', { title: 'Mine', status: 'todo', assignee: 'u1' });
    await send('DELETE /samples');
    expect(database.tasks.size).toBe(13);
  });
});
