import { TestBed } from '@angular/core/testing';
import type { Config } from '@redux-devtools/extension';
import { type DevtoolsOptions, provideDevtools } from 'ngx-refstore/devtools';
import type { Extension, Message } from './extension';

/** Stands in for the extension. Like the real one, it holds only JSON, and sends an entry's JSON back with a jump. */
export function fakeExtension() {
  const entries: { action: string; state: string }[] = [];
  const configs: Config[] = [];
  const listeners = new Set<(message: Message) => void>();
  const add = (action: unknown, state: unknown) =>
    void entries.push({ action: JSON.stringify(action), state: JSON.stringify(state) });
  const extension: Extension = {
    connect(config) {
      configs.push(config);
      return {
        init(state) {
          entries.length = 0;
          add({ type: '@@INIT' }, state);
        },
        send: add,
        subscribe: (listener) => listeners.add(listener),
        unsubscribe: () => listeners.clear(),
      };
    },
  };
  const emit = (message: Message) => listeners.forEach((listener) => listener(message));
  const press = (payload: Message['payload'], state?: string) => emit({ type: 'DISPATCH', payload, state });
  return {
    global: { __REDUX_DEVTOOLS_EXTENSION__: extension },
    entries,
    configs,
    listeners,
    emit,
    press,
    names: () => entries.map(({ action }) => JSON.parse(action).type),
    action: (index = -1) => JSON.parse(entries.at(index)!.action),
    state: (index = -1) => JSON.parse(entries.at(index)!.state),
    jump: (index: number, type = 'JUMP_TO_ACTION') => press({ type }, entries.at(index)!.state),
  };
}

/** Starts the application in a page that has the extension. */
export function connect(options?: DevtoolsOptions, providers: unknown[] = []) {
  const extension = fakeExtension();
  Object.assign(window, extension.global);
  TestBed.configureTestingModule({ providers: [providers, provideDevtools(options)] });
  try {
    TestBed.tick();
  } finally {
    Reflect.deleteProperty(window, '__REDUX_DEVTOOLS_EXTENSION__');
  }
  return extension;
}
