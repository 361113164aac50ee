import { APP_ID, PLATFORM_ID, type Provider, TransferState } from '@angular/core';
import { TestBed } from '@angular/core/testing';

/** Runs an application as a server would, and leaves its state in the page for the next one. Returns that state. */
export async function renderOnServer(run: () => unknown, providers: Provider[] = []) {
  document.querySelector('script[type="application/json"]')?.remove();
  TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }, providers] });
  await TestBed.runInInjectionContext(run);
  const json = TestBed.inject(TransferState).toJson();
  const html = `<script id="${TestBed.inject(APP_ID)}-state" type="application/json">${json}</script>`;
  TestBed.resetTestingModule();
  document.body.insertAdjacentHTML('beforeend', html);
  return json;
}
