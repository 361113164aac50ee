import { type ApplicationRef, getDebugNode, provideZonelessChangeDetection } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import type { User } from '../../src/payload';
import type { Action, Lap, Scene } from '../protocol';
import { Api } from './api';
import { CONTESTANT, type GivenRow, SCENE, Shell, sortByTitle } from './components';
import type { Actions, Contestant } from './contestant';
import { afterFrame, afterRest, timeUntilShown } from './waits';

/** The first task's creator and the fourth's assignee, so it is in every scene: in 1 row of 250, and at least 2. */
const SHARED_USER = 'u3';

/** One application, with its server. */
export class Stage {
  readonly #api: Api;
  readonly #shell: Shell;
  /** The text that each row should have. */
  #lines: readonly string[] = [];
  #changes = 0;

  static async create(contestant: Contestant, scene: Scene): Promise<Stage> {
    const app = await createApplication({
      providers: [
        provideZonelessChangeDetection(),
        { provide: Api, useValue: new Api(scene.rows) },
        { provide: CONTESTANT, useValue: contestant },
        { provide: SCENE, useValue: scene },
        contestant.providers?.() ?? [],
      ],
    });
    return new Stage(app, scene);
  }

  private constructor(
    private readonly app: ApplicationRef,
    readonly scene: Scene,
  ) {
    this.#api = app.injector.get(Api);
    this.#shell = app.bootstrap(Shell, document.body.appendChild(document.createElement('main'))).instance;
  }

  destroy(): void {
    this.app.destroy();
    document.body.replaceChildren();
  }

  /** Mounts the list with no pause before it, as at start-up. */
  async mount(): Promise<void> {
    await this.#perform(this.#plan('show'));
  }

  async unmount(): Promise<void> {
    this.#shell.actions = undefined;
    await this.#perform({ act: () => this.#shell.mounted.set(false), lines: [] });
  }

  async lap(action: Action): Promise<Lap> {
    return this.#perform(this.#plan(action), action === 'show' ? afterRest : afterFrame);
  }

  /** The object that each row's template has. */
  rowObjects(): unknown[] {
    return Array.from(rowElements(), (row) => (getDebugNode(row)?.componentInstance as GivenRow).task());
  }

  async #perform({ act, lines, note }: Plan, pause?: () => Promise<void>): Promise<Lap> {
    const all = [...lines.keys()];
    const changed = all.filter((index) => lines[index] !== this.#lines[index]);
    const before = this.#api.requests;
    this.#lines = lines;
    await pause?.();
    const milliseconds = await timeUntilShown(act, () =>
      note && document.querySelector('output')?.textContent !== note ? 'the note is old' : findFault(lines, changed),
    );
    await this.app.whenStable();
    const fault = findFault(lines, all);
    if (fault) throw new Error(`The page shows the wrong content: ${fault}.`);
    return { milliseconds, requests: this.#api.requests - before };
  }

  #plan(action: Action): Plan {
    const api = this.#api;
    const change = ++this.#changes;
    // A step that shares no factor with the length visits every task. Under its new title, it sorts elsewhere.
    const task = api.tasks[(change * 37) % api.tasks.length];
    const title = `Task number ${(change * 211) % api.tasks.length} (${change})`;
    const user = { _id: SHARED_USER, name: `Renamed ${change}` };
    api.delayed = action === 'save';
    switch (action) {
      case 'show':
        api.prepare();
        return { act: () => this.#shell.mounted.set(true), lines: this.#expected() };
      case 'edit':
        api.change(task, { title });
        return { act: () => this.#actions.editTask(task._id, title), lines: this.#expected() };
      case 'rename':
        api.change(api.user(user._id), user);
        return { act: () => this.#actions.renameUser(user), lines: this.#expected() };
      case 'save':
        return { act: () => this.#actions.saveUser(user), lines: this.#expected(user) };
      case 'refresh':
        api.change(task, { title });
        api.prepare();
        return { act: () => this.#actions.refresh(), lines: this.#expected() };
      case 'tick':
        return { act: () => this.#shell.note.set(title), lines: this.#lines, note: title };
      default:
        throw new Error(`A list has no action "${action}".`);
    }
  }

  get #actions(): Actions {
    if (!this.#shell.actions) throw new Error('The list is not mounted.');
    return this.#shell.actions;
  }

  /** `unsent` is a change that the server has yet to hear of. */
  #expected(unsent?: User): string[] {
    const api = this.#api;
    const nameOf = (id: string): string => (id === unsent?._id ? unsent : api.user(id)).name;
    return (this.scene.sorted ? sortByTitle(api.tasks) : api.tasks).map(
      (task) => task.title + (task.done ? 'done' : 'open') + nameOf(task.assignee) + nameOf(task.created_by),
    );
  }
}

interface Plan {
  readonly act: () => void;
  readonly lines: readonly string[];
  readonly note?: string;
}

function rowElements(): ArrayLike<Element> {
  return document.querySelector('bench-list')?.children ?? [];
}

function findFault(lines: readonly string[], indexes: readonly number[]): string | undefined {
  const rows = rowElements();
  if (rows.length !== lines.length) return `it has ${rows.length} rows, not ${lines.length}`;
  const wrong = indexes.find((index) => rows[index].textContent !== lines[index]);
  return wrong === undefined ? undefined : `row ${wrong} reads "${rows[wrong].textContent}", not "${lines[wrong]}"`;
}
