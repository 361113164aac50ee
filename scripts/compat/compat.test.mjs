import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { after, test } from 'node:test';
import { compilePrograms } from './compile-programs.mjs';
import { extractRelease } from './extract-release.mjs';
import { lostApi } from './lost-api.mjs';

mkdirSync('tmp', { recursive: true });
const scratch = mkdtempSync(resolve('tmp/compat-test-'));
after(() => rmSync(scratch, { recursive: true }));

/** @param {Record<string, string>} files */
function folderWith(files) {
  const folder = mkdtempSync(join(scratch, 'case-'));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

/**
 * Compares two reports in which each case has its line.
 *
 * @param {string[][]} cases The released declaration, and the current one.
 */
function lossesIn(cases) {
  const [released, current] = [0, 1].map((side) =>
    folderWith({ 'api.api.md': ['## API Report', '```ts', ...cases.map((each) => each[side]), '```'].join('\n') }),
  );
  return lostApi(released, current);
}

test('each kind of loss is found', () => {
  const cases = [
    ['export function a(): void;', 'function a(): void;', 'api.a is gone.'],
    ['export class B {}', 'export interface B {}', 'api.B is no longer a value.'],
    ['export class C { run(): void }', 'export class C { private run }', 'api.C.run is gone.'],
    ['export class D { static key: string }', 'export class D {}', 'api.D.key is gone.'],
    ["export type E = 'x' | 'y';", "export type E = 'x';", 'api.E no longer takes "y".'],
    ['export interface F { x?: 1 }', 'export interface F { x: 1 }', 'api.F.x is now required.'],
    ['export function g(x?: 1): void;', 'export function g(x: 1): void;', 'api.g() needs more arguments.'],
    ['export function h(x?: 1): void;', 'export function h(): void;', 'api.h() takes fewer arguments.'],
    [
      'export function i(x: 1): 1; export function i(x: 2): 1;',
      'export function i(x: 1): 1;',
      'api.i(x) no longer takes 2.',
    ],
    ['type J = { x?: 1 }; export function j(o?: J): 1;', 'export function j(o?: {}): 1;', 'api.j(o).x is gone.'],
    ['export function k(): { x: 1 };', 'export function k(): {};', 'api.k().x is gone.'],
    ['export enum L { X, Y }', 'export enum L { X }', 'api.L.Y is gone.'],
    ['export namespace m { export { X, Y }; }', 'export namespace m { export { X }; }', 'api.m.Y is gone.'],
    ['export namespace n { export export type { X }; }', 'export namespace n { export { Y }; }', 'api.n.X is gone.'],
  ];
  assert.deepEqual(lossesIn(cases).sort(), cases.map((each) => each[2]).sort());
});

test('a lost entry point is found', () => {
  const released = folderWith({ 'api.api.md': '```ts\nexport const a: 1;\n```' });
  assert.deepEqual(lostApi(released, folderWith({})), ['api is gone.']);
});

test('additions, widenings, rewordings and the loss of what is not public pass', () => {
  const cases = [
    ['', 'export function a(): void;'],
    ['export interface B { x: 1 }', 'export interface B { x?: 1 | 2; y?: 1 }'],
    ['export function c(x: 1): 1 | 2;', 'export function c(): 0; export function c(y: number | null, z?: 1): 1;'],
    ['export function d(x: string): void;', 'export function d<T>(...args: T extends 1 ? [T] : [string]): void;'],
    ['export interface E { x: 1; y: 1 }', 'interface Base { x: 1 } export type E = Base & Pick<{ y: 1 }, "y">;'],
    ['type Old = { x?: 1 }; export function f(o: Old): 1;', 'type New = { x?: 1 }; export function f(o: New | 1): 1;'],
    ['export interface G { on?: (x: 1) => void }', 'export interface G { on?: (x: 1, y: 1) => void }'],
    ['export interface H { on?(x: 1): void }', 'export interface H { on?(x: 1, y: 1): void }'],
    ['export class I { ɵx: 1; private y } export const ɵj: 1;', 'export class I {}'],
  ];
  assert.deepEqual(lossesIn(cases), []);
});

test('a template and a sample that no longer compile are found, and nothing else', () => {
  const folder = folderWith({
    'tsconfig.json': JSON.stringify({ compilerOptions: { target: 'ES2022', module: 'preserve', skipLibCheck: true } }),
    'node_modules/ngx-refstore/index.d.ts': 'export declare const store: { kept: string };',
    'docs/guides/guide.md': "Text\n```ts\nimport { lostExport } from 'ngx-refstore';\n```\n",
    'projects/demo/app.ts': `
      import { Component } from '@angular/core';
      import { store } from 'ngx-refstore';
      @Component({ template: '{{ store.kept }} {{ store.lostMember }}' })
      export class App { store = store; }`,
  });
  assert.match(compilePrograms(folder).join(), /lostExport/);
  // Angular checks templates only once the TypeScript is sound.
  rmSync(join(folder, 'docs/guides/guide.md.ts'));
  rmSync(join(folder, 'docs/guides/guide.md'));
  const errors = compilePrograms(folder);
  assert.equal(errors.length, 1);
  assert.match(errors[0], /'lostMember' does not exist/);
});

test('a missing commit is named, with the fix', () => {
  assert.throws(() => extractRelease('0'.repeat(40), scratch), /lacks the released commit 0{40}.*--unshallow/);
});
