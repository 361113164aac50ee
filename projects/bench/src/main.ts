import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import type { Suite } from './harness/suite';

const suites: Record<string, () => Promise<{ suite: Suite }>> = {
  stores: () => import('./stores/bench-stores'),
  views: () => import('./views/bench-views'),
  optimistic: () => import('./optimistic/bench-optimistic'),
  schema: () => import('./schema/bench-schema'),
  cache: () => import('./cache/bench-cache'),
  costs: () => import('./costs/bench-costs'),
};

const [, script, ...args] = process.argv;

if (args[0] === '--scenario') {
  const { suite } = await suites[args[1]]();
  await suite.scenarios[Number(args[2])]();
} else {
  const unknown = args.find((name) => !Object.hasOwn(suites, name));
  if (unknown) throw new Error(`There is no suite "${unknown}". There are: ${Object.keys(suites).join(', ')}.`);

  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
  for (const name of args.length ? args : Object.keys(suites)) {
    const { suite } = await suites[name]();
    console.log(`\n## ${suite.title}`);
    // A process for each, because what V8 learns in one scenario would change the next.
    suite.scenarios.forEach((_, index) => {
      const command = [...process.execArgv, script, '--scenario', name, String(index)];
      execFileSync(process.execPath, command, { stdio: 'inherit' });
    });
  }
}
