import { NgZone } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Store } from 'ngx-refstore';
import { connect } from './devtools.fixture';

it('talks to the extension outside the zone, and jumps inside it', () => {
  const extension = connect();
  const store = TestBed.runInInjectionContext(() => new Store(0));
  const inZone: Record<string, boolean> = {};
  const { push } = extension.entries;
  extension.entries.push = (entry) => {
    inZone['send'] = NgZone.isInAngularZone();
    return push.call(extension.entries, entry);
  };
  TestBed.inject(NgZone).run(() => store.next(1));
  store.state$.subscribe(() => (inZone['jump'] = NgZone.isInAngularZone()));
  extension.jump(0);
  expect(inZone).toEqual({ send: false, jump: true });
});
