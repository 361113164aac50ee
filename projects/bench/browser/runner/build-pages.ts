import { readdirSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { JavaScriptTransformer } from '@angular/build/private';
import { formatDiagnostics, performCompilation, readConfiguration } from '@angular/compiler-cli';
import { build, type Plugin } from 'esbuild';

const SOURCE = 'projects/bench/browser';
const COMPILED = resolve('tmp/bench-browser/compiled');

export function contestantIds(): string[] {
  return readdirSync(join(SOURCE, 'contestants')).map((file) => basename(file, '.ts'));
}

/**
 * Gives each contestant's script, built by the steps of a production `ng build`: the AOT compiler, Angular's linker and
 * optimizer, and esbuild. They are run here so that the pages share the first two, and yet no chunk. The library is
 * compiled from its source.
 */
export async function buildPages(ids: readonly string[], mangle: boolean): Promise<Map<string, string>> {
  compile();
  const transformer = new JavaScriptTransformer({ sourcemap: false, advancedOptimizations: true }, 2);
  const plugin = angularPlugin(transformer);
  try {
    return new Map(await Promise.all(ids.map(async (id) => [id, await bundle(id, mangle, plugin)] as const)));
  } finally {
    await transformer.close();
  }
}

function compile(): void {
  rmSync(COMPILED, { recursive: true, force: true });
  const { rootNames, options, errors } = readConfiguration(join(SOURCE, 'tsconfig.json'), {
    outDir: COMPILED,
    supportTestBed: false,
    supportJitMode: false,
  });
  const diagnostics = errors.length ? errors : performCompilation({ rootNames, options }).diagnostics;
  if (diagnostics.length) throw new Error(formatDiagnostics(diagnostics));
}

async function bundle(id: string, mangle: boolean, plugin: Plugin): Promise<string> {
  const page = id.startsWith('columns-') ? 'start-columns' : 'start';
  const { outputFiles } = await build({
    stdin: {
      contents: `import { start } from './page/${page}'; import { contestant } from './contestants/${id}'; start(contestant);`,
      resolveDir: join(COMPILED, 'bench/browser'),
    },
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    conditions: ['es2015', 'es2020', 'module', 'production'],
    define: { ngDevMode: 'false', ngJitMode: 'false', ngServerMode: 'false', ngHmrMode: 'false' },
    minifySyntax: true,
    minifyWhitespace: mangle,
    minifyIdentifiers: mangle,
    legalComments: 'none',
    tsconfigRaw: {},
    plugins: [plugin],
  });
  return outputFiles[0].text;
}

function angularPlugin(transformer: JavaScriptTransformer): Plugin {
  const transformed = new Map<string, Promise<Uint8Array>>();
  return {
    name: 'angular',
    setup(bundler) {
      bundler.onResolve({ filter: /^ngx-refstore(\/|$)/ }, ({ path }) => ({
        path: join(COMPILED, path, 'src/public-api.js'),
        sideEffects: false,
      }));
      const transform = async (path: string): Promise<Uint8Array> => {
        const { sideEffects } = await bundler.resolve(path, { kind: 'import-statement', resolveDir: COMPILED });
        return transformer.transformFile(path, false, sideEffects);
      };
      bundler.onLoad({ filter: /\.m?js$/ }, async ({ path }) => {
        if (!transformed.has(path)) transformed.set(path, transform(path));
        return { contents: await transformed.get(path), loader: 'js' };
      });
    },
  };
}
