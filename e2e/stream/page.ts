import '@angular/compiler';
import { signal } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { Controller, provideDataClient, withLogout, withStream } from 'ngx-refstore/data';
import { RestEndpoint } from 'ngx-refstore/endpoint';
import { Entity } from 'ngx-refstore/schema';

class Note extends Entity {
  static override readonly key = 'notes';

  id = 0;
}

async function start() {
  const user = signal<string | null>('ann');
  const sources: EventSource[] = [];
  const stream = withStream({
    connect: () => sources[sources.push(new EventSource(`/events?user=${user()}`)) - 1],
    enabled: () => !!user(),
    types: { note: Note },
  });
  const logout = withLogout({ handleLogout: () => user.set(null) });
  const { injector } = await createApplication({ providers: [provideDataClient(stream, logout)] });
  const controller = injector.get(Controller);
  return {
    user,
    states: () => sources.map(({ readyState }) => readyState),
    ids: () => Object.keys(controller.getState().entities['notes'] ?? {}),
    beRefused: () => controller.fetch(new RestEndpoint({ path: '/401' })).catch(() => undefined),
  };
}

declare global {
  var startStream: typeof start;
  var streaming: Awaited<ReturnType<typeof start>>;
}

globalThis.startStream = start;
