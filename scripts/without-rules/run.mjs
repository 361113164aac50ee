// Shows that the simulation of real APIs needs each rule: it takes one out at a time, in a copy of the library, and
// fails if the simulation still passes. Arguments pick rules by a part of their name.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { RULES } from './rules.mjs';

const COPY = 'tmp/without-rules';
const wanted = process.argv.slice(2);

rmSync(COPY, { recursive: true, force: true });
for (const path of ['projects/ngx-refstore', 'jest', 'jest.config.mjs'])
  cpSync(path, `${COPY}/${path}`, { recursive: true });

for (const [name, file, text, replacement, spec = 'simulation'] of RULES) {
  if (wanted.length && !wanted.some((part) => name.includes(part))) continue;
  const path = `${COPY}/projects/ngx-refstore/${file}`;
  const source = readFileSync(path, 'utf8');
  if (source.split(text).length !== 2) throw new Error(`${name}: ${file} must have "${text}" once.`);
  writeFileSync(path, source.replace(text, replacement));
  const { status, stderr } = spawnSync(
    process.execPath,
    [resolve('node_modules/jest/bin/jest.js'), `real-apis/${spec}`],
    {
      cwd: COPY,
      encoding: 'utf8',
      env: { HISTORIES: '3000', ...process.env },
      maxBuffer: Infinity,
    },
  );
  writeFileSync(path, source);
  const failure = /SEED=\d+/.exec(stderr)?.[0] ?? (spec === 'simulation' ? undefined : /✕ (.*)/.exec(stderr)?.[1]);
  if (status && !failure) throw new Error(`${name}: the ${spec} did not run.\n${stderr}`);
  console.log(`${name}: ${failure ? `missed by ${spec}, ${failure}` : 'NOT MISSED'}`);
  if (!failure) process.exitCode = 1;
}
