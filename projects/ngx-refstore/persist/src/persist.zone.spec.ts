import { NgZone, provideZoneChangeDetection } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { openPlain, storedText } from './persist.fixture';

beforeEach(() => TestBed.configureTestingModule({ providers: [provideZoneChangeDetection()] }));

it('leaves the application stable while a save is waiting', () => {
  const zone = TestBed.inject(NgZone);
  const { destroy } = zone.run(() => {
    const opened = openPlain(0);
    opened.store.next(1);
    return opened;
  });
  expect([zone.hasPendingMacrotasks, localStorage.length]).toEqual([false, 0]);
  destroy();
  expect(localStorage).toHaveLength(1);
});

it('tells subscribers of a late load inside the zone', async () => {
  const storage = {
    getItem: (key: string) => Promise.resolve(key === 'k' ? storedText(1) : null),
    setItem: jest.fn(),
    removeItem: jest.fn(),
  };
  const { store } = openPlain(0, { storage });
  const isInZone = new Promise((resolve) => store.state$.subscribe((n) => n && resolve(NgZone.isInAngularZone())));
  expect(await isInZone).toBe(true);
});
