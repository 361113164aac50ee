import { injectErrorReporter } from './error-reporter';

/** Starts work that nobody waits for, at once, and reports its failure, whether it throws or rejects. */
export function injectBackgroundRunner(): (work: () => unknown) => void {
  const report = injectErrorReporter();
  return (work) => void new Promise((resolve) => resolve(work())).catch(report);
}
