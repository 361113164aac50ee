import { TestBed } from '@angular/core/testing';
import { type DataAction, type DataClientFeature, provideDataClient, withManagers } from 'ngx-refstore/data';
import { controller, settle } from '../../test/data.fixture';

/** Starts the application with these features. */
export function configure(...features: DataClientFeature[]) {
  TestBed.configureTestingModule({ providers: [provideDataClient(...features)] });
  return controller();
}

/** A manager that runs a step before it hands on each action of a type. */
export function before(type: DataAction['type'], step: () => unknown) {
  return withManagers(() => ({
    middleware: () => (next) => async (action) => {
      if (action.type === type) await step();
      return next(action);
    },
  }));
}

/** Needs fake timers. */
export const pass = (ms: number) => jest.advanceTimersByTimeAsync(ms).then(settle);

export function setVisible(isVisible: boolean) {
  jest.spyOn(document, 'visibilityState', 'get').mockReturnValue(isVisible ? 'visible' : 'hidden');
  document.dispatchEvent(new Event('visibilitychange'));
}

export function setOnline(isOnline: boolean) {
  jest.spyOn(navigator, 'onLine', 'get').mockReturnValue(isOnline);
  window.dispatchEvent(new Event(isOnline ? 'online' : 'offline'));
}
