import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const SERVER = join(__dirname, '../../../dist/demo/server/server.mjs');

/** The production server, freshly seeded on each start. */
export class DemoServer {
  readonly url: string;
  /** All that it has written to stderr. */
  errors = '';
  stop = async () => {
    // Nothing runs yet.
  };

  constructor(private readonly port: number) {
    this.url = `http://127.0.0.1:${port}`;
  }

  async start() {
    if (!existsSync(SERVER)) throw new Error('The demo is not built. Run `npm run build:demo` first.');
    const child = spawn(process.execPath, [SERVER], { env: { ...process.env, PORT: String(this.port) } });
    const exited = once(child, 'exit');
    child.stderr.on('data', (text) => (this.errors += text));
    this.stop = async () => void (child.kill(), await exited);
    // Its first output says that it is listening.
    await Promise.race([once(child.stdout, 'data'), exited]);
    if (child.exitCode !== null) throw new Error(`The demo did not start on port ${this.port}: ${this.errors}`);
  }

  /** Calls the API as a colleague would, behind the page's back. */
  async send(method: string, path: string, body?: object) {
    const headers = { 'content-type': 'application/json', connection: 'close' };
    const response = await fetch(`${this.url}/api${path}`, { method, headers, body: JSON.stringify(body) });
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    return response.status === 204 ? undefined : response.json();
  }
}
