import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Runs the garbage collector, after the turn in which a new WeakRef still holds its target. */
export async function collectGarbage() {
  setFlagsFromString('--expose-gc');
  const gc = runInNewContext('gc');
  for (let round = 0; round < 3; round++) {
    await new Promise(setImmediate);
    gc();
  }
}

export async function heapUsed() {
  await collectGarbage();
  return process.memoryUsage().heapUsed;
}
