import assert from 'node:assert/strict';
import { runInInjectionContext, ɵEffectScheduler } from '@angular/core';
import { Controller, injectData } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { schema } from 'ngx-refstore/schema';
import { Task } from '../cache/entities';
import { rootInjector } from '../cache/refstore';
import { type NestedTask, nestedPayloadOf } from '../nested-payload';

export const ROWS = 10_000;

export const tasks = new schema.Collection([Task]);

/** A cache that holds a list of tasks, with a page that shows it. */
export interface App {
  readonly controller: Controller;
  /** What the page shows, once effects have run. */
  rows(): readonly Task[];
  /** Fetches the list again, and has it answered with `answer`. */
  refetch(answer: NestedTask[]): Promise<unknown>;
  /** Runs `bind` where it can inject. */
  mount<T>(bind: () => T): T;
  /** Throws if a write has made the cache ask for the list, which would be measured as the write's cost. */
  close(): void;
}

const payloads = new Map<number, () => NestedTask[]>();

/** A new copy each time. The text that it is parsed from stays, so call this once before measuring a heap. */
export function payload(count: number): NestedTask[] {
  const parse = payloads.get(count) ?? nestedPayloadOf(count);
  payloads.set(count, parse);
  return parse();
}

export function openApp(count: number = ROWS): App {
  const root = rootInjector('browser');
  const controller = root.get(Controller);
  const answers: NestedTask[][] = [];
  let unasked = 0;
  const getTasks = new Endpoint(async () => answers.pop() ?? void unasked++, {
    name: 'getTasks',
    schema: tasks,
    dataExpiryLength: Infinity,
  });
  void controller.setResponse(getTasks, payload(count));
  const list = runInInjectionContext(root, () => injectData(getTasks));
  const app: App = {
    controller,
    rows() {
      root.get(ɵEffectScheduler).flush();
      return list.value() ?? [];
    },
    refetch(answer) {
      answers.push(answer);
      return controller.fetch(getTasks);
    },
    mount: (bind) => runInInjectionContext(root, bind),
    close() {
      root.destroy();
      assert.equal(unasked, 0);
    },
  };
  assert.equal(app.rows().length, count);
  return app;
}
