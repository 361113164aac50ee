import { ApplicationRef, Component, inject, NgZone, provideZoneChangeDetection } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import { Action, Store } from 'ngx-refstore';
import { interval, tap } from 'rxjs';
import { collect } from '../store/store.fixture';

class Clock extends Store<{ ticks: number }> {
  constructor() {
    super({ ticks: 0 });
  }

  @Action({ background: true })
  poll() {
    return interval(1000).pipe(tap((ticks) => this.update({ ticks: ticks + 1 })));
  }

  @Action()
  async set(ticks: number) {
    await Promise.resolve();
    this.update({ ticks });
  }
}

@Component({ template: '{{ clock.state().ticks }}', providers: [{ provide: Clock, useFactory: () => new Clock() }] })
class Face {
  readonly clock = inject(Clock);
}

beforeEach(() => TestBed.configureTestingModule({ providers: [provideZoneChangeDetection()] }));

it('lets the application be stable during a background poll, whose caller hears of it in the zone', fakeAsync(() => {
  const fixture = TestBed.createComponent(Face);
  fixture.autoDetectChanges();
  const inZone: boolean[] = [];
  TestBed.inject(NgZone).run(() =>
    fixture.componentInstance.clock.poll().subscribe(() => inZone.push(NgZone.isInAngularZone())),
  );
  tick(2500);

  expect(collect(TestBed.inject(ApplicationRef).isStable).values).toEqual([true]);
  expect([inZone, fixture.nativeElement.textContent]).toEqual([[true, true], '2']);
  fixture.destroy();
}));

it('waits for a native Promise, and renders what it wrote', async () => {
  const fixture = TestBed.createComponent(Face);
  fixture.autoDetectChanges();
  const { clock } = fixture.componentInstance;
  void clock.set(5);
  expect(clock.actionStatus('set')().pending).toBe(true);
  await fixture.whenStable();
  expect(fixture.nativeElement.textContent).toBe('5');
});
