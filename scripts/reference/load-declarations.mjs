import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';

const NOT_PUBLIC = ['./internal', './package.json'];

/**
 * Compiles the package in the working directory to the declarations that its users get: no bodies, and inferred types
 * written out.
 *
 * @returns {{ checker: ts.TypeChecker, modules: Map<string, ts.Symbol> }} The public entry points, by import path.
 */
export function loadDeclarations() {
  const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const options = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, process.cwd()).options,
    declaration: true,
    emitDeclarationOnly: true,
    noCheck: true,
    types: [],
  };
  const files = new Map(
    Object.keys(exports)
      .filter((subpath) => !NOT_PUBLIC.includes(subpath))
      .map((subpath) => posix.join(name, subpath))
      .map((entryPoint) => [entryPoint, sourceOf(entryPoint, options)]),
  );

  const source = ts.createProgram([...files.values()], options);
  /** @type {Map<string, string>} */
  const declarations = new Map();
  source.emit(undefined, (file, text) => declarations.set(file.replace(/\.d\.ts$/, '.ts'), text));

  // Each declaration takes the place of its source, so that imports resolve as before.
  const program = ts.createProgram([...files.values()], options, {
    ...ts.createCompilerHost(options),
    getSourceFile(file, target) {
      const text = declarations.get(file);
      return text === undefined ? source.getSourceFile(file) : ts.createSourceFile(file, text, target, true);
    },
  });
  const checker = program.getTypeChecker();
  const modules = new Map();
  for (const [entryPoint, file] of files) {
    const sourceFile = program.getSourceFile(file);
    modules.set(entryPoint, sourceFile && checker.getSymbolAtLocation(sourceFile));
  }
  return { checker, modules };
}

/**
 * @param {string} entryPoint
 * @param {ts.CompilerOptions} options
 * @returns {string}
 */
function sourceOf(entryPoint, options) {
  const { resolvedModule } = ts.resolveModuleName(entryPoint, ts.sys.resolvePath('index.ts'), options, ts.sys);
  if (resolvedModule?.extension === ts.Extension.Ts) return resolvedModule.resolvedFileName;
  throw new Error(`package.json exports ${entryPoint}, but the paths in tsconfig.json lead to no source for it.`);
}
