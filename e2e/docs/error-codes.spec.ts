import { expect, test } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readDoc, ROOT } from './manual';

test('the errors page has a section for each error code, and for no other', () => {
  const source = readFileSync(join(ROOT, 'projects/ngx-refstore/internal/src/values/refstore-error.ts'), 'utf8');
  const codes = /type RefstoreErrorCode =([^;]+);/.exec(source)![1].match(/[A-Z_]+/g)!;
  // A heading with nothing below it is no section.
  const sections = readDoc('guides/errors.md').markdown.match(/(?<=^## )[A-Z_]+(?=\n+[^#\n])/gm);
  expect(sections).toEqual([...codes].sort());
});
