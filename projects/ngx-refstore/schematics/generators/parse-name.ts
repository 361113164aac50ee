import { SchematicsException, strings } from '@angular-devkit/schematics';
import { posix } from 'node:path';
import { plural, singular } from './inflect';

/** What the templates import, and so cannot declare. */
const IMPORTED = new Set([
  ...['Action', 'ApplicationRef', 'Entity', 'EntityState', 'EntityStore'],
  ...['HttpClient', 'HttpTestingController', 'Injectable', 'Observable', 'TestBed'],
]);

/** What `admin/Tasks.store` gives is shown with each field. */
export interface Names {
  /** `admin` */
  folder: string;
  /** `tasks-store` */
  file: string;
  /** `TasksStore` */
  symbol: string;
  /** `TasksState` */
  state: string;
  /** `Task` */
  record: string;
  /** `tasks` */
  records: string;
}

/** Reads a name in any case, with or without folders, `suffix` and `.ts`. */
export function parseName(name: string, suffix: string): Names {
  const { dir: folder, base } = posix.parse(name.trim().replaceAll('\\', '/'));
  const words = base
    .replace(/\.ts$/, '')
    .split(/[-_.\s]|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u)
    .filter(Boolean)
    .map((word) => word.toLowerCase());
  if (words.length > 1 && words.at(-1) === suffix) words.pop();

  const stem = words.join('-');
  if (!/^\p{ID_Start}[\p{ID_Continue}-]*$/u.test(stem)) {
    throw new SchematicsException(
      `"${name}" cannot name a class. Start with a letter, and go on with letters, digits or dashes: "task-list".`,
    );
  }

  const file = `${stem}-${suffix}`;
  const symbol = strings.classify(file);
  if (IMPORTED.has(symbol)) {
    throw new SchematicsException(`"${name}" would give ${symbol}, which ngx-refstore exports. Choose another name.`);
  }

  const record = strings.classify(singular(stem));
  return {
    folder,
    file,
    symbol,
    state: strings.classify(`${stem}-state`),
    record: IMPORTED.has(record) ? `${record}Record` : record,
    records: plural(stem),
  };
}
