import { PLATFORM_ID } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { injectData, injectLive } from 'ngx-refstore/data';
import { RestEndpoint } from 'ngx-refstore/endpoint';
import { ann, controller, mount, start, User } from '../../../test/data.fixture';
import { pass } from '../managers.fixture';
import { answer, sent, useHttp } from './http.fixture';

const me = new RestEndpoint({ path: '/me', schema: User, retry: 1 });

beforeEach(() => {
  jest.useFakeTimers({ now: Date.UTC(2030, 0, 1) });
  jest.spyOn(Math, 'random').mockReturnValue(1);
  useHttp();
});
afterEach(() => jest.useRealTimers());

describe('Retry-After', () => {
  it('above two minutes fails at once, and reload sends again', async () => {
    const { ref } = mount(() => injectData(me));
    await answer(null, 503, { 'Retry-After': '121' });
    expect(ref.error()).toMatchObject({ status: 503 });
    ref.reload();
    expect(sent()).toHaveLength(1);
  });

  it('never holds a render', async () => {
    TestBed.overrideProvider(PLATFORM_ID, { useValue: 'server' });
    const { ref } = mount(() => injectData(me));
    await answer(null, 503, { 'Retry-After': '1' });
    expect(ref.status()).toBe('error');
  });

  it.each([
    ['120', 120_000],
    ['Tue, 01 Jan 2030 00:00:30 GMT', 30_000],
    ['Tuesday, 01-Jan-30 00:00:30 GMT', 30_000],
    ['Tue Jan  1 00:00:30 2030', 30_000],
    ...['-5', '2.5', 'soon 5', '2030-01-01T00:00:30Z', ''].map((invalid): [string, number] => [invalid, 1000]),
  ])('%j makes a wait of %d ms', async (header, wait) => {
    void start(me);
    await answer(null, 429, { 'Retry-After': header });
    await pass(wait - 1);
    expect(sent()).toHaveLength(0);
    await pass(1);
    expect(sent()).toHaveLength(1);
  });

  it('holds a poll back, which then goes on at its own rate', async () => {
    mount(() => injectLive(me.extend({ pollFrequency: 100 })));
    await answer(null, 503, { 'Retry-After': '3600' });
    await pass(3_599_999);
    expect(sent()).toHaveLength(0);
    await pass(1);
    await answer(ann);
    await pass(100);
    expect(sent()).toHaveLength(1);
  });
});

describe('a 304', () => {
  it('keeps the data, and makes it fresh', async () => {
    const { ref } = mount(() => injectData(me));
    await answer(ann);
    const shown = ref.value();
    await controller().expireAll(me);
    const result = start(me);
    await answer(null, 304);
    expect([ref.status(), controller().getResponse(me).stale]).toEqual(['resolved', false]);
    expect(ref.value()).toBe(shown);
    expect(await result).toBe(shown);
  });

  it('is an error if nothing is cached, and is not retried', async () => {
    const { ref } = mount(() => injectData(me));
    await answer(null, 304);
    expect(ref.error()).toMatchObject({ status: 304 });
  });
});
