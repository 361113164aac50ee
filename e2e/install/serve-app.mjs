import express from 'express';
import { once } from 'node:events';

/** No eval, no inline script or style, and no string handed to the DOM as markup or code. */
const CONTENT_SECURITY_POLICY = "default-src 'self'; object-src 'none'; require-trusted-types-for 'script'";

/**
 * Serves a built app and its API until the test ends.
 *
 * @param {import('node:test').TestContext} t
 * @param {string} folder
 * @param {Record<string, import('express').RequestHandler>} api By path.
 * @returns {Promise<string>} The app's URL.
 */
export async function serveApp(t, folder, api) {
  const app = express();
  app.use((_request, response, next) => {
    response.set('Content-Security-Policy', CONTENT_SECURITY_POLICY);
    next();
  });
  for (const [path, handler] of Object.entries(api)) app.all(path, handler);
  app.use(express.static(folder));

  const server = app.listen(0, '127.0.0.1');
  t.after(() => server.close().closeAllConnections());
  await once(server, 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  return `http://127.0.0.1:${port}/`;
}
