import { TestBed } from '@angular/core/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { reportedErrors } from '../../src/store/store.fixture';
import { openPlain } from './persist.fixture';

// Users' browsers hold values like these. A new format adds samples, and these stay as they are.
const sample = (name: string) => readFileSync(join(__dirname, 'samples', `${name}.txt`), 'utf8').trimEnd();

const STATE = {
  notes: [{ id: 1, text: 'Café <b> "日本" 🙂\n', at: new Date('2024-02-29T12:00:00Z') }],
  tags: new Set(['home']),
  counts: new Map([[1, 2]]),
  draft: undefined,
  numbers: [NaN, -0, Infinity, 10n],
  byId: JSON.parse('{"__proto__":true}'),
};

let errors: unknown[];
beforeEach(() => {
  localStorage.clear();
  errors = reportedErrors();
});
afterEach(() => {
  TestBed.resetTestingModule();
  expect(errors).toEqual([]);
});

describe('format 1', () => {
  it.each([
    ['as it was written', (text: string) => text],
    ['with a byte-order mark and a line ending', (text: string) => `\uFEFF${text}\r\n`],
    ['indented', (text: string) => JSON.stringify(JSON.parse(text), null, 2)],
  ])('opens %s', (_, respell) => {
    localStorage.setItem('k', respell(sample('format-1')));
    expect(openPlain<object>({}, { version: 3 }).store.snapshot).toEqual(STATE);
  });

  it('opens with changes that were waiting beside it', () => {
    localStorage.setItem('k', sample('format-1'));
    localStorage.setItem('k:meanwhile', sample('format-1-meanwhile'));
    const notes = [...STATE.notes, { id: 2, text: 'Later' }];
    expect(openPlain<object>({}, { version: 3 }).store.snapshot).toEqual({ ...STATE, notes });
  });

  it('is what this release writes', async () => {
    const { store, flush } = openPlain<object>({}, { version: 3 });
    store.next(STATE);
    await flush();
    expect(localStorage.getItem('k')).toBe(sample('format-1'));
  });
});
