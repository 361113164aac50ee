import { callRule, type Rule, SchematicsException, type Tree } from '@angular-devkit/schematics';
import { addRootProvider } from '@schematics/angular/utility';
import { findProject } from '../find-project';

const ENTRY_POINT = 'ngx-refstore/devtools';

// An import counts whether it is static or dynamic, unless its line is commented out.
const IMPORT = /^(?!\s*(\/\/|\/?\*)).*['"]ngx-refstore\/devtools['"]/m;

/** Adds `provideDevtools()` to the root providers of an application that does not import it yet. */
export function ngAdd(options: { project?: string }): Rule {
  return async (tree, context) => {
    const { name, sourceRoot, isApplication } = await findProject(tree, options.project);
    if (!isApplication) return context.logger.info(`"${name}" is a library, which has no root providers to add to.`);

    const importer = findImporter(tree, sourceRoot);
    if (importer) return context.logger.info(`${importer} already imports ${ENTRY_POINT}.`);

    const addProvider = addRootProvider(
      name,
      ({ code, external }) => code`${external('provideDevtools', ENTRY_POINT)}()`,
    );
    try {
      await callRule(addProvider, tree, context).forEach(() => undefined);
    } catch (error) {
      throw new SchematicsException(
        `Could not find the root providers of "${name}": ${(error as Error).message}\n` +
          `Add provideDevtools() from ${ENTRY_POINT} to them yourself. Nothing else needs setting up.`,
      );
    }
  };
}

/** Looks through all the source, since a provider is often moved out of the file in which it was put. */
function findImporter(tree: Tree, sourceRoot: string): string | undefined {
  let importer: string | undefined;
  tree.getDir(sourceRoot).visit((path, file) => {
    if (importer || !path.endsWith('.ts') || path.endsWith('.spec.ts')) return;
    if (IMPORT.test(String(file?.content))) importer = path.slice(1);
  });
  return importer;
}
