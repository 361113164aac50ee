import '@angular/compiler';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { provideHttpClient, withFetch } from '@angular/common/http';
import { Component, type EnvironmentProviders } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { INITIAL_CONFIG, platformServer, provideServerRendering } from '@angular/platform-server';
import { Controller } from 'ngx-refstore/data';

@Component({ selector: 'app-root', template: '' })
class App {}

/** Serves on a free port of this machine. */
export async function listen(listener: RequestListener) {
  const server = createServer(listener);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => new Promise((resolve) => (server.close(resolve), server.closeAllConnections())),
  };
}

/** An application with a real HttpClient. */
export async function startApplication(backend: 'fetch' | 'xhr', url?: string, providers: EnvironmentProviders[] = []) {
  jest.spyOn(console, 'log').mockImplementation();
  // Angular advises against the XHR backend on a server.
  jest.spyOn(console, 'warn').mockImplementation();
  const platformRef = platformServer([
    { provide: INITIAL_CONFIG, useValue: { document: '<app-root></app-root>', url } },
  ]);
  const http = backend === 'fetch' ? provideHttpClient(withFetch()) : provideHttpClient();
  const app = await bootstrapApplication(
    App,
    { providers: [provideServerRendering(), http, providers] },
    { platformRef },
  );
  return { injector: app.injector, controller: app.injector.get(Controller), destroy: () => platformRef.destroy() };
}
