import { expect, type Page, test } from '@playwright/test';
import { buildSync } from 'esbuild';
import { once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type {} from './stream/page';

interface Connection {
  readonly url: string;
  readonly lastEventId: unknown;
  readonly response: ServerResponse;
}

let server: Server;
let connections: Connection[];
/** The statuses of the next connections. After these, they are accepted. */
let refusals: number[];

test.beforeAll(async () => {
  const entryPoints = [join(__dirname, 'stream/page.ts')];
  const [script] = buildSync({ entryPoints, bundle: true, minify: true, write: false }).outputFiles;
  server = createServer(({ url = '', headers }, response) => {
    if (url === '/401') return response.writeHead(401).end();
    if (url === '/page.js')
      return response.setHeader('content-type', 'text/javascript; charset=utf-8').end(script.contents);
    if (!url.startsWith('/events')) return response.end('<!doctype html><script src="/page.js"></script>');
    connections.push({ url, lastEventId: headers['last-event-id'], response });
    const refusal = refusals.shift();
    if (refusal) return response.writeHead(refusal).end();
    return response.writeHead(200, { 'content-type': 'text/event-stream' }).write('retry: 10\n\n');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
});

test.afterAll(() => {
  server.close();
  server.closeAllConnections();
});

test.beforeEach(async ({ page }) => {
  [connections, refusals] = [[], []];
  await page.clock.install();
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  await page.evaluate(async () => void (globalThis.streaming = await startStream()));
  await poll(() => states(page)).toEqual([OPEN]);
});

const [OPEN, CLOSED] = [1, 2];
const poll = <R>(read: () => R) => expect.poll(read, { intervals: [20] });
const ids = (page: Page) => page.evaluate(() => streaming.ids());
const states = (page: Page) => page.evaluate(() => streaming.states());
const note = (id: number) => `data: ${JSON.stringify({ type: 'note', data: { id } })}\n\n`;

for (const name of ['close', 'error', 'open']) {
  test(`an event named ${name} leaves the connection as it is`, async ({ page }) => {
    connections[0].response.write(`event: ${name}\ndata: bye\n\n${note(1)}`);
    await poll(() => ids(page)).toEqual(['1']);
    await page.clock.runFor(60_000);
    expect(await states(page)).toEqual([OPEN]);
  });
}

test('a stream with ids is resumed with Last-Event-ID', async ({ page }) => {
  connections[0].response.end(`id: 7\n${note(1)}`);
  await poll(() => connections.map(({ lastEventId }) => lastEventId)).toEqual([undefined, '7']);
  connections[1].response.write(note(2));
  await poll(() => ids(page)).toEqual(['1', '2']);
  expect(await states(page)).toEqual([OPEN]);
});

// The browser tells a page the same of both.
for (const status of [204, 502]) {
  test(`after a ${status} the browser gives up, and one new connection is made`, async ({ page }) => {
    refusals.push(status);
    connections[0].response.end(`id: 7\n${note(1)}`);
    await poll(async () => (await states(page))[0]).toBe(CLOSED);
    await page.clock.runFor(60_000);
    await poll(() => states(page)).toEqual([CLOSED, OPEN]);
    expect(connections).toHaveLength(3);
  });
}

test("a logout closes the connection, and the next user's starts afresh", async ({ page }) => {
  connections[0].response.write(`id: 7\n${note(1)}`);
  await poll(() => ids(page)).toEqual(['1']);
  const closed = once(connections[0].response, 'close');
  await page.evaluate(() => streaming.beRefused());
  await closed;
  await page.clock.runFor(60_000);
  expect([await ids(page), await states(page)]).toEqual([[], [CLOSED]]);

  await page.evaluate(() => streaming.user.set('bob'));
  await poll(() => states(page)).toEqual([CLOSED, OPEN]);
  expect([connections[1].url, connections[1].lastEventId]).toEqual(['/events?user=bob', undefined]);
  connections[1].response.write(note(2));
  await poll(() => ids(page)).toEqual(['2']);
});
