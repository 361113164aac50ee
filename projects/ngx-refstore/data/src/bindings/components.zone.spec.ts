import { NgZone, provideZoneChangeDetection } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideDataClient, withLogout } from 'ngx-refstore/data';
import { fakeApi, start } from '../../test/data.fixture';
import { describeComponents } from './components.fixture';

beforeEach(() => {
  TestBed.configureTestingModule({ providers: [provideZoneChangeDetection()] });
  // An application ticks inside the zone. From outside, any effect would start a second tick as it left the zone.
  const tick = TestBed.tick.bind(TestBed);
  jest.spyOn(TestBed, 'tick').mockImplementation(() => TestBed.inject(NgZone).run(tick));
});

describe('under zone.js', describeComponents);

it('calls handleLogout in the zone, wherever the request began', async () => {
  const api = fakeApi();
  const handleLogout = jest.fn(() => NgZone.isInAngularZone());
  TestBed.configureTestingModule({ providers: [provideDataClient(withLogout({ handleLogout }))] });
  TestBed.inject(NgZone).runOutsideAngular(() => start(api.user, 1));
  await api.last().fail({ status: 401 });
  expect(handleLogout).toHaveReturnedWith(true);
});
