import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { readWorkspace } from '@schematics/angular/utility';
import { posix } from 'node:path';

export interface Project {
  name: string;
  sourceRoot: string;
  isApplication: boolean;
}

/** The project of that name or, where the CLI could not tell which is meant, the workspace's only application. */
export async function findProject(tree: Tree, name: string | undefined): Promise<Project> {
  const workspace = await readWorkspace(tree);
  const projects = [...workspace.projects].map(([name, { root, sourceRoot, extensions }]) => ({
    name,
    sourceRoot: sourceRoot || posix.join(root, 'src'),
    isApplication: extensions['projectType'] === 'application',
  }));

  const found = projects.filter((project) => (name === undefined ? project.isApplication : project.name === name));
  if (found.length === 1) return found[0];

  const cause = name === undefined ? 'It is not clear which project is meant.' : `There is no project "${name}".`;
  const fix = projects.length
    ? `Pass --project with one of: ${projects.map(({ name }) => name).join(', ')}.`
    : 'Create one with "ng generate application".';
  throw new SchematicsException(`${cause} ${fix}`);
}
