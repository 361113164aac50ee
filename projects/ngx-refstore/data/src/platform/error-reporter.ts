import { inject } from '@angular/core';
import { ɵERROR_REPORTER as ERROR_REPORTER } from 'ngx-refstore';

/** For a failure that no caller can receive. */
export function injectErrorReporter(): (error: unknown) => void {
  return inject(ERROR_REPORTER);
}

/** Starts work that nobody waits for, at once, and reports its failure, whether it throws or rejects. */
export function injectBackgroundRunner(): (work: () => unknown) => void {
  const report = injectErrorReporter();
  return (work) => void new Promise((resolve) => resolve(work())).catch(report);
}
