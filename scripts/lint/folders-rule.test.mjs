import { Linter } from 'eslint';
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import tseslint from 'typescript-eslint';
import { foldersRule } from './folders-rule.mjs';

/**
 * The messages for the first file.
 *
 * @param {Record<string, string>} files
 * @param {Record<string, string[]>} [floors]
 */
function lint(files, floors) {
  const root = mkdtempSync(join(tmpdir(), 'folders-'));
  try {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), text);
    }
    const [[name, text]] = Object.entries(files);
    /** @type {Linter.Config} */
    const config = {
      files: ['**/*.ts'],
      languageOptions: { parser: tseslint.parser },
      plugins: { local: { rules: { folders: foldersRule } } },
      rules: { 'local/folders': ['error', { root, floors }] },
    };
    return new Linter({ cwd: root }).verify(text, config, join(root, name)).map(({ message }) => message);
  } finally {
    rmSync(root, { recursive: true });
  }
}

test('finds a circle of folders that no file is in, through types too', () => {
  const files = {
    'a/one.ts': "import '../b/one';",
    'b/two.ts': "import type { C } from '../c/one';",
    'c/two.ts': "export { a } from '../a/two';",
  };
  assert.deepEqual(lint(files), ['A circle of folders: a → b → c → a.']);
});

test('lets a test import anything, and files of one folder each other', () => {
  const files = { 'a/one.ts': "import './two'; import '../b/one';", 'a/two.ts': "import './one';" };
  assert.deepEqual(lint({ ...files, 'b/one.spec.ts': "import '../a/one';" }), []);
});

test('holds the floors, but for a file that is excepted', () => {
  const floors = { 'low/way-up.ts': ['high'], low: [], high: ['low'] };
  assert.deepEqual(lint({ 'low/in/one.ts': "import '../../high/one';" }, floors), ['low may import only: itself.']);
  assert.deepEqual(lint({ 'low/way-up.ts': "import '../high/one';" }, floors), []);
  assert.deepEqual(lint({ 'high/one.ts': "import '../low/in/one';" }, floors), []);
});
