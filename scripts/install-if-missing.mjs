// Lets `npm start` and `npm test` work on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const names = Object.keys({ ...dependencies, ...devDependencies });

// npm writes its hidden lockfile last, so an interrupted install counts as missing.
const expected = ['.package-lock.json', ...names.map((name) => `${name}/package.json`)];

if (!expected.every((file) => existsSync(`node_modules/${file}`))) {
  console.log('Installing the dependencies…');
  execSync('npm ci --include=dev', { stdio: 'inherit' });
}
