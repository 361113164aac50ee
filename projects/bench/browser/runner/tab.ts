import { randomUUID } from 'node:crypto';
import type { Browser, CDPSession, Page } from '@playwright/test';
import type { Bench, Profile } from '../protocol';

type Methods = Omit<Bench, 'profile'>;

/** A contestant's page, in a browser process of its own. Any error that the page logs or throws fails the run. */
export class Tab {
  readonly #failure: Promise<never>;

  static async open(browser: Browser, origin: string, id: string): Promise<Tab> {
    const page = await browser.newPage({ viewport: { width: 600, height: 400 } });
    await page.goto(origin);
    return new Tab(id, origin, page, await page.context().newCDPSession(page));
  }

  private constructor(
    readonly id: string,
    private readonly origin: string,
    private readonly page: Page,
    private readonly devtools: CDPSession,
  ) {
    this.#failure = new Promise((_, reject) => {
      page.on('pageerror', reject);
      page.on('console', (message) => message.type() === 'error' && reject(new Error(message.text())));
    });
    // Between calls nobody waits for it. The next call does.
    this.#failure.catch(() => undefined);
  }

  /** Loads the page under a new address, so that V8 has no compiled code for it. */
  async load(rows = 0): Promise<void> {
    await this.page.goto(`${this.origin}/${this.id}/${randomUUID()}/?rows=${rows}`);
    await this.#guard(
      this.page.evaluate(
        () =>
          new Promise<void>(function check(done) {
            if (window.bench) done();
            else setTimeout(check, 10, done);
          }),
      ),
    );
  }

  async unload(): Promise<void> {
    await this.page.goto(this.origin);
    await this.collectGarbage();
  }

  profile(): Promise<Profile> {
    return this.page.evaluate(() => window.bench.profile);
  }

  call<K extends keyof Methods>(method: K, ...args: Parameters<Methods[K]>): ReturnType<Methods[K]> {
    const result = this.page.evaluate(([name, given]) => Reflect.apply(window.bench[name], undefined, given), [
      method,
      args,
    ] as [keyof Methods, unknown[]]);
    return this.#guard(result) as ReturnType<Methods[K]>;
  }

  async collectGarbage(): Promise<void> {
    await this.devtools.send('HeapProfiler.collectGarbage');
  }

  /** The bytes in use after a full collection, DOM nodes included. */
  async heapUsed(): Promise<number> {
    // What JavaScript lets go of in one pass, the DOM's heap frees in the next.
    for (let pass = 0; pass < 2; pass++) await this.collectGarbage();
    const { usedSize, embedderHeapUsedSize } = await this.devtools.send('Runtime.getHeapUsage');
    return usedSize + embedderHeapUsedSize;
  }

  /** The processor time of the main thread's tasks during `run`, in milliseconds. */
  async mainThreadTime(run: () => Promise<void>): Promise<number> {
    await this.devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
    await run();
    const { metrics } = await this.devtools.send('Performance.getMetrics');
    await this.devtools.send('Performance.disable');
    const seconds = metrics.find(({ name }) => name === 'TaskDuration')?.value;
    if (!seconds) throw new Error('The browser reports no TaskDuration.');
    return seconds * 1000;
  }

  /** The text of a `.cpuprofile` file. */
  async record(run: () => Promise<unknown>): Promise<string> {
    await this.devtools.send('Profiler.enable');
    await this.devtools.send('Profiler.setSamplingInterval', { interval: 100 });
    await this.devtools.send('Profiler.start');
    await run();
    return JSON.stringify((await this.devtools.send('Profiler.stop')).profile);
  }

  close(): Promise<void> {
    return this.page.close();
  }

  async #guard<T>(result: Promise<T>): Promise<T> {
    try {
      return await Promise.race([this.#failure, result]);
    } catch (cause) {
      throw new Error(`${this.id}: ${cause instanceof Error ? cause.message : cause}`, { cause });
    }
  }
}
