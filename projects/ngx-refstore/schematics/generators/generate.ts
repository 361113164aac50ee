import {
  apply,
  applyTemplates,
  filter,
  mergeWith,
  move,
  type Rule,
  SchematicsException,
  type Tree,
  url,
} from '@angular-devkit/schematics';
import { posix } from 'node:path';
import { findProject } from '../find-project';
import { parseName } from './parse-name';

/** As `schema.json` describes them. */
interface Options {
  name: string;
  path?: string;
  project?: string;
  skipTests?: boolean;
}

export const store = generator('store', 'store');
export const entityStore = generator('entity-store', 'store');
export const resource = generator('resource', 'resource');

/** Fills in the templates in the folder `templates`, for a name that is made to end in `suffix`. */
function generator(templates: string, suffix: string): (options: Options) => Rule {
  return (options) => async (tree) => {
    const names = parseName(options.name, suffix);
    const folder = posix.join('.', options.path ?? (await defaultPath(tree, options.project)), names.folder);
    if (folder.split('/')[0] === '..') {
      throw new SchematicsException(`"${options.name}" leads out of the workspace. Name a folder inside it.`);
    }

    // A file that exists is left to the CLI, which writes nothing unless it is given --force.
    return mergeWith(
      apply(url(`./generators/${templates}`), [
        filter((path) => !(options.skipTests && path.endsWith('.spec.ts.template'))),
        applyTemplates(names),
        move(folder),
      ]),
    );
  };
}

async function defaultPath(tree: Tree, project: string | undefined): Promise<string> {
  const { sourceRoot, isApplication } = await findProject(tree, project);
  return posix.join(sourceRoot, isApplication ? 'app' : 'lib');
}
