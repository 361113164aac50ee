import { HostTree, type Tree } from '@angular-devkit/schematics';
import { SchematicTestRunner } from '@angular-devkit/schematics/testing';
import { join } from 'node:path';

// The spinner of the install task, which no test runs, is an ES module.
jest.mock('ora', () => ({}));

const runner = new SchematicTestRunner('ngx-refstore', join(__dirname, 'collection.json'));

/** Runs one of Angular's own schematics. */
export const angular = (name: string, options: object, tree: Tree = new HostTree()) =>
  runner.runExternalSchematic('@schematics/angular', name, options, tree);

/** A workspace as the CLI writes it, with an application for each of the options. */
export async function workspace(...applications: object[]) {
  let tree = await angular('workspace', { name: 'workspace', newProjectRoot: 'projects', version: '21.2.0' });
  for (const options of applications) tree = await angular('application', { skipInstall: true, ...options }, tree);
  return tree;
}

/** The options of the application that `ng new` makes. */
export const APP = { name: 'app', projectRoot: '' };

/** Runs one of our schematics on a copy of `before`. `written` has the text of each new or changed file, by path. */
export async function run(name: string, options: object, before: Tree) {
  const log: string[] = [];
  const logging = runner.logger.subscribe(({ message }) => log.push(message));
  const tree = await runner.runSchematic(name, options, before.branch()).finally(() => logging.unsubscribe());
  const changed = tree.files.filter((path) => !before.read(path)?.equals(tree.read(path)!));
  return { tree, log, written: Object.fromEntries(changed.map((path) => [path, tree.readText(path)])) };
}
