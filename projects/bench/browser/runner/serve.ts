import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

const HEAD = `<!doctype html><meta charset="utf-8"><title>Benchmark</title><link rel="icon" href="data:,">
<style>bench-row { display: block; height: 20px; contain: strict } bench-row > * { margin-right: 1em }</style>`;

/** Isolation takes the step of `performance.now()` from 100 µs to 5 µs. */
const HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cache-Control': 'no-store',
};

export interface Site {
  readonly origin: string;
  close(): void;
}

/** Serves a contestant's page at `/<id>/<anything>/`, and an empty page at `/`. */
export async function serve(scripts: ReadonlyMap<string, string>): Promise<Site> {
  const server = createServer(({ url = '' }, response) => {
    const script = scripts.get(url.split('/')[1]);
    const [type, body] = url.endsWith('/main.js')
      ? ['text/javascript', script]
      : ['text/html', HEAD + (script ? '<script type="module" src="main.js"></script>' : '')];
    response.writeHead(body ? 200 : 404, { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, close: () => server.close() };
}
