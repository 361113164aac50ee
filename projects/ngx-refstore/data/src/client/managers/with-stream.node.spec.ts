import '@angular/compiler';
import { type ApplicationRef, ErrorHandler, runInInjectionContext } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { platformServer } from '@angular/platform-server';
import { EventSource } from 'eventsource';
import { injectData, provideDataClient, withManagers, withStream } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { Entity } from 'ngx-refstore/schema';
import { EventEmitter, once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { WebSocket, WebSocketServer } from 'ws';
import { Timers } from '../../platform/timers';

class User extends Entity {
  id = 0;
  name = '';
}

/** The server's end of one connection. */
interface Peer {
  readonly socket: Socket;
  send(message: string | Buffer): void;
  end(): void;
}

const message = (name: string) => JSON.stringify({ type: 'user', data: { id: 1, name } });

let server: Server;
let app: ApplicationRef;
let events: EventEmitter;
let errors: unknown[];
let isRefusing: boolean;
let serverName: string;
const next = async <T>(event: 'peer' | 'set' | 'setResponse' | 'backoff') => (await once(events, event))[0] as T;
const nextBackoff = () => next<() => void>('backoff');

function serveEvents(response: ServerResponse) {
  if (isRefusing) return void response.writeHead(502).end();
  response.writeHead(200, { 'content-type': 'text/event-stream' }).write('\uFEFF: hello\n\n');
  const peer: Peer = {
    socket: response.socket!,
    send: (text) => response.write(`data: ${text}\n\n`),
    end: () => response.end(),
  };
  events.emit('peer', peer);
}

beforeEach(async () => {
  [events, errors, isRefusing, serverName] = [new EventEmitter(), [], false, 'Ann'];
  server = createServer((_request, response) => serveEvents(response));
  new WebSocketServer({ server, verifyClient: () => !isRefusing }).on('connection', (client, { socket }) => {
    events.emit('peer', { socket, send: (data) => client.send(data), end: () => client.close() } satisfies Peer);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
});

afterEach(async () => {
  if (!app.destroyed) app.destroy();
  server.closeAllConnections();
  await once(server.close(), 'close');
});

async function launch(open: (host: string) => WebSocket | EventSource) {
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  // With these the application acts as in a browser, and the test ends each wait itself.
  const timers = { after: (_ms: number, run: () => void) => events.emit('backoff', run), inBrowser: () => undefined };
  const connected = next<Peer>('peer');
  app = await createApplication(
    {
      providers: [
        { provide: Timers, useValue: timers },
        { provide: ErrorHandler, useValue: { handleError: (error: unknown) => errors.push(error) } },
        provideDataClient(
          withManagers(() => ({
            middleware: () => (pass) => (action) => pass(action).then(() => void events.emit(action.type)),
          })),
          withStream({ connect: () => open(host), types: { user: User } }),
        ),
      ],
    },
    { platformRef: platformServer() },
  );
  const getUser = new Endpoint(async () => ({ id: 1, name: serverName }), { schema: User });
  const user = runInInjectionContext(app.injector, () => injectData(getUser));
  await app.whenStable();
  return { peer: await connected, name: () => user.value()?.name };
}

async function push(peer: Peer, data: string | Buffer) {
  peer.send(data);
  await next('set');
}

const webSocket = (host: string) => new WebSocket(`ws://${host}`);

describe.each([
  ['a WebSocket', webSocket],
  ['an EventSource', (host: string) => new EventSource(`http://${host}`)],
])('%s', (_name, open) => {
  it('writes what is pushed, past bad messages and a byte-order mark', async () => {
    const { peer, name } = await launch(open);
    peer.send('<html>');
    peer.send('{"type":"other","data":1}');
    await push(peer, message('Zoë'));
    expect(name()).toBe('Zoë');
    await push(peer, `\uFEFF${message('Marked')}`);
    expect(name()).toBe('Marked');
    expect(errors).toMatchObject([{ code: 'INVALID_MESSAGE' }, { code: 'INVALID_MESSAGE' }]);
  });

  it.each<[string, (peer: Peer) => unknown]>([
    ['is cut', (peer) => peer.socket.destroy()],
    ['is closed', (peer) => peer.end()],
  ])('comes back after the connection %s and one is refused, and catches up', async (_how, drop) => {
    const { peer, name } = await launch(open);
    await push(peer, message('Before'));
    const waits = jest.fn();
    events.on('backoff', waits);
    [isRefusing, serverName] = [true, 'Missed'];
    drop(peer);
    (await nextBackoff())();
    const reconnect = await nextBackoff();
    expect(name()).toBe('Before');

    isRefusing = false;
    reconnect();
    const [second] = await Promise.all([next<Peer>('peer'), next('setResponse')]);
    expect(name()).toBe('Missed');
    await push(second, message('After'));
    expect([name(), waits.mock.calls.length, errors]).toEqual(['After', 2, []]);
  });

  it('is closed with the application, for good', async () => {
    const { peer } = await launch(open);
    await push(peer, message('Open'));
    const waits = jest.fn();
    events.on('backoff', waits);
    app.destroy();
    await new Promise((resolve) => peer.socket.once('close', resolve));
    expect(waits).not.toHaveBeenCalled();
  });
});

it('reads binary frames as JSON, and reports those that are not', async () => {
  const { peer, name } = await launch(webSocket);
  peer.send(Buffer.from([0xff, 0x00, 0xfe]));
  await push(peer, Buffer.from(`\uFEFF${message('Zoë')}`));
  expect(name()).toBe('Zoë');
  expect(errors).toMatchObject([{ code: 'INVALID_MESSAGE' }]);
});
