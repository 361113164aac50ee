import { cpus } from 'node:os';
import { benchStores } from './stores/bench-stores';

const suites: Record<string, () => void | Promise<void>> = { stores: benchStores };

const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !Object.hasOwn(suites, name));
if (unknown.length) throw new Error(`No suite "${unknown[0]}". There are: ${Object.keys(suites).join(', ')}.`);

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const name of asked.length ? asked : Object.keys(suites)) await suites[name]();
