import { chromium } from '@playwright/test';
import { transform } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

// Node 20 cannot import TypeScript.
const { code } = await transform(readFileSync(join(import.meta.dirname, '../chromium.ts')), { loader: 'ts' });
/** @type {typeof import('../chromium')} */
const { launchOptions } = await import(`data:text/javascript,${encodeURIComponent(code)}`);

/**
 * Opens `url` in a Chromium that closes when the test ends.
 *
 * @param {import('node:test').TestContext} t
 * @param {string} url
 * @returns {Promise<{ page: import('@playwright/test').Page, messages: string[], requests: string[] }>} `messages`
 *   fills with console output, uncaught errors and breaches of the content security policy, and `requests` with the
 *   method and URL of each.
 */
export async function openPage(t, url) {
  const browser = await chromium.launch(launchOptions);
  t.after(() => browser.close());
  const page = await browser.newPage();

  /** @type {string[]} */
  const messages = [];
  /** @param {string} message */
  const note = (message) => {
    messages.push(message);
    t.diagnostic(message);
  };
  page.on('console', (message) => note(`console.${message.type()}: ${message.text()}`));
  page.on('pageerror', (error) => note(`uncaught: ${error.message}`));
  // A refused eval whose error is caught prints nothing by itself.
  await page.addInitScript(() => {
    globalThis.addEventListener('securitypolicyviolation', ({ violatedDirective, blockedURI }) =>
      console.error(`${violatedDirective} refused ${blockedURI}`),
    );
  });

  /** @type {string[]} */
  const requests = [];
  page.on('request', (request) => requests.push(`${request.method()} ${request.url()}`));

  await page.goto(url);
  return { page, messages, requests };
}
