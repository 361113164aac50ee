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
  // Its script in the page and its monitor each know of a pause, and `init` starts the monitor afresh.
  const paused = { script: false, monitor: false };
  const extension: Extension = {
    connect(config) {
      configs.push(config);
      return {
        init(state, monitorState) {
          paused.monitor = monitorState.isPaused;
          paused.script ||= paused.monitor;
          entries.length = 0;
          add({ type: '@@INIT' }, state);
        },
        send: (action, state) => paused.script || add(action, state),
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
    isPaused: () => paused.monitor,
    togglePause() {
      paused.script = paused.monitor = !paused.monitor;
      press({ type: 'PAUSE_RECORDING', status: paused.monitor });
    },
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
