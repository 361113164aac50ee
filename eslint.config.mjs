import js from '@eslint/js';
import angular from 'angular-eslint';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { foldersRule } from './scripts/lint/folders-rule.mjs';

const LIBRARY = 'projects/ngx-refstore';
const TESTS = ['**/*.spec.ts', '**/*.fixture.ts', '**/*.test-d.ts', 'e2e/**'];

const FEATURE = ['ngx-refstore(/internal|/schema|/endpoint|/data)?', '@angular/.+', 'rxjs'];

/** What each entry point may import, as patterns, by its folder. The root entry point lives in `src`. */
const ENTRY_POINTS = {
  'internal/src': [],
  'schema/src': ['ngx-refstore/internal'],
  'endpoint/src': ['ngx-refstore/(internal|schema)', 'rxjs', '@standard-schema/spec', 'path-to-regexp'],
  src: ['ngx-refstore/internal', '@angular/.+', 'rxjs'],
  'data/src': ['ngx-refstore(/internal|/schema|/endpoint)?', '@angular/.+', 'rxjs', 'devalue'],
  'devtools/src': FEATURE,
  'forms/src': FEATURE,
  'persist/src': [...FEATURE, 'devalue', 'idb-keyval'],
  'testing/src': FEATURE,
};

/** The cache's floors, and what each may import. The first that fits a file counts. */
const FLOORS = {
  platform: [],
  records: [],
  responses: ['records', 'platform'],
  'client/cache.ts': ['responses', 'records', 'platform', 'features'],
  client: ['responses', 'records', 'platform'],
  bindings: ['client', 'responses', 'records', 'platform'],
  features: ['bindings', 'client', 'responses', 'records', 'platform'],
};

/** Holds the arrows between entry points: by package name, and by a relative path that leaves the folder. */
function importArrows(folder, allowed) {
  return {
    files: [`${LIBRARY}/${folder}/**/*.ts`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: `^(?!(${['\\..*', ...allowed].join('|')})$)`,
              message: `${folder} may import only: ${allowed.join(', ') || 'its own files'}.`,
            },
            { regex: '^\\..*/(src|node_modules)(/|$)', message: 'Import another entry point by its package name.' },
          ],
        },
      ],
    },
  };
}

export default defineConfig(
  globalIgnores(['dist', 'tmp', 'coverage', '.angular', '.docgeni/site', 'test-results', 'playwright-report']),
  js.configs.recommended,
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly', module: 'writable', require: 'readonly' } },
  },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.strict, tseslint.configs.stylistic, angular.configs.tsRecommended],
    processor: angular.processInlineTemplates,
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: TESTS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  { files: ['**/*.html'], extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility] },
  Object.entries(ENTRY_POINTS).map(([folder, allowed]) => importArrows(folder, allowed)),
  { plugins: { local: { rules: { folders: foldersRule } } } },
  Object.keys(ENTRY_POINTS).map((folder) => ({
    files: [`${LIBRARY}/${folder}/**/*.ts`],
    ignores: [...TESTS, '**/public-api.ts'],
    rules: {
      'local/folders': [
        'error',
        { root: `${import.meta.dirname}/${LIBRARY}/${folder}`, floors: folder === 'data/src' ? FLOORS : {} },
      ],
    },
  })),
  // The ground floor knows no endpoint, no injector and no clock.
  importArrows('data/src/records', ['ngx-refstore/internal']),
  {
    files: [`${LIBRARY}/data/src/records/**/*.ts`],
    ignores: TESTS,
    rules: { 'no-restricted-globals': ['error', 'Date', 'performance', 'setTimeout', 'setInterval'] },
  },
);
