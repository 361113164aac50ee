import { expect, test } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readDoc, ROOT } from './manual';

/** Builds the reference of a package whose one entry point has this source. */
function buildReference(source: string) {
  const cwd = test.info().outputPath();
  const compilerOptions = { strict: true, module: 'preserve', lib: ['es5'], paths: { shop: ['./api.ts'] } };
  const files = {
    'package.json': JSON.stringify({ name: 'shop', exports: { '.': {} } }),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'api.ts': source,
    'docs/guides/baskets.md': "---\ntitle: Baskets\n---\nimport { Basket } from 'shop';",
  };
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), text);
  }
  const script = join(ROOT, 'scripts/reference/build.mjs');
  const { status, stderr } = spawnSync(process.execPath, [script], { cwd, encoding: 'utf8' });
  return { status, stderr, read: () => readFileSync(join(cwd, 'docs/reference/shop.md'), 'utf8') };
}

test('the reference has a section for each export in the API reports', () => {
  for (const report of readdirSync(join(ROOT, 'goldens'))) {
    const text = readFileSync(join(ROOT, 'goldens', report), 'utf8');
    const names = text.match(/(?<=^export (?:abstract )?(?:class|const|enum|function|interface|namespace|type) )\w+/gm);
    const { markdown } = readDoc(`reference/${report.replace(/^ngx-refstore-|\.api\.md$/g, '')}.md`);
    expect(markdown.match(/(?<=^### )\w+/gm), report).toEqual(expect.arrayContaining(names!));
  }
});

test('a section has the TSDoc, the inferred types and the inherited members, and nothing private', () => {
  const { status, stderr, read } = buildReference(`
    class Counted {
      /** How many there are, as a Signal<number> would say. */
      count = 0;
    }
    /** Holds fruit. */
    export class Basket extends Counted {
      private secret = 1;
      ɵhidden = 2;
      /** Adds one. */
      add(fruit = 'apple') { return [fruit, String(this.secret)]; }
    }
    export const ɵinternal = 3;
  `);
  expect(status, stderr).toBe(0);
  expect(read()).toContain('### Basket\n\nHolds fruit.');
  expect(read()).toContain('[Baskets](../guides/baskets.md)');
  expect(read()).toContain('add(fruit?: string): string[];\n```\n\nAdds one.');
  expect(read()).toContain('count: number;\n```\n\nHow many there are, as a Signal&lt;number> would say.');
  expect(read()).not.toMatch(/secret|ɵ/);
});

test('the build fails for an export without TSDoc, and names it', () => {
  const { status, stderr } = buildReference(`
    /** Has some. */
    export type Fruit = string;
    // Has none.
    export function weigh() {}
  `);
  expect(status).toBe(1);
  expect(stderr).toContain('weigh of shop');
  expect(stderr).not.toContain('Fruit');
});
