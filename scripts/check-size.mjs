// Measures what the built package adds to an app, as Angular's production build would: linked, optimized, minified and
// gzipped, without Angular and rxjs. Fails if a bundle is over its budget, or carries code that it does not import.
import { JavaScriptTransformer } from '@angular/build/private';
import { build } from 'esbuild';
import { gzipSync } from 'node:zlib';

/** Text that only one part of the library has. */
const MARKS = {
  entity: 'CIRCULAR_JOIN',
  schema: 'WRONG_SHAPE',
  cache: 'MISSING_RECORD',
  rest: 'x-total-count',
  layers: 'NOT_OPTIMISTIC',
  views: 'a key of orderBy',
};

/** Budgets are in bytes, and just above today's sizes, so that growth is a decision. */
const BUNDLES = [
  { imports: { '': ['Store', 'Action'] }, budget: 4200, parts: [] },
  { imports: { '': ['EntityStore', 'Action'] }, budget: 11_800, parts: ['entity'] },
  {
    imports: { '': ['EntityStore', 'Action', 'selectRows', 'selectGroups'] },
    budget: 15_100,
    parts: ['entity', 'views'],
  },
  {
    imports: { '': ['EntityStore', 'Action', 'optimistic', 'selectPending'] },
    budget: 19_000,
    parts: ['entity', 'layers'],
  },
  {
    imports: { '/schema': ['Entity'], '/endpoint': ['Endpoint'], '/data': ['injectData'] },
    budget: 42_500,
    parts: ['schema', 'cache'],
  },
  {
    imports: { '/schema': ['Entity'], '/endpoint': ['createResource'], '/data': ['injectData', 'injectMutation'] },
    budget: 60_000,
    parts: ['schema', 'cache', 'rest'],
  },
  // A production build has nothing of it but the empty provider.
  { imports: { '/devtools': ['provideDevtools'] }, budget: 300, parts: [] },
];

const transformer = new JavaScriptTransformer({ sourcemap: false, advancedOptimizations: true }, 1);

/**
 * @param {Record<string, string[] | undefined>} imports Names, by entry point.
 * @returns {Promise<string>}
 */
async function bundle(imports) {
  const lines = Object.entries(imports).map(([entry, names]) => `export { ${names} } from 'ngx-refstore${entry}';`);
  const { outputFiles } = await build({
    stdin: { contents: lines.join('\n'), resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    external: ['@angular/*', 'rxjs'],
    define: { ngDevMode: 'false', ngJitMode: 'false', ngServerMode: 'false' },
    // Without the workspace's `paths`, `ngx-refstore` resolves through the root package's exports, into dist.
    tsconfigRaw: {},
    plugins: [
      {
        name: 'angular',
        setup: ({ onLoad }) =>
          onLoad({ filter: /\.m?js$/ }, async ({ path }) => ({
            contents: await transformer.transformFile(path, false, false),
          })),
      },
    ],
  });
  // esbuild keeps every import of an external package, used or not; an app's build has none of these lines.
  return outputFiles[0].text.replace(/import ?(\{[^}]*\}|\* ?as [\w$]+ )?(from)?"[^"]+";/g, '');
}

try {
  for (const { imports, budget, parts } of BUNDLES) {
    const code = await bundle(imports);
    const name = Object.values(imports).flat().join(' + ');
    const { length } = gzipSync(code, { level: 9 });
    const found = Object.entries(MARKS).flatMap(([part, mark]) => (code.includes(mark) ? part : []));
    const problems = [
      length > budget && 'over its budget',
      `${found}` !== `${parts}` && `has the parts [${found}], but should have [${parts}]`,
    ].filter(Boolean);
    console.log(`${name}: ${length} of ${budget} bytes${problems.map((problem) => `; ${problem}`).join('')}`);
    if (problems.length) process.exitCode = 1;
  }
} finally {
  await transformer.close();
}
