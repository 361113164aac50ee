import { inject } from '@angular/core';
import { ɵERROR_REPORTER as ERROR_REPORTER } from 'ngx-refstore';

/** For a failure that no caller can receive. */
export function injectErrorReporter(): (error: unknown) => void {
  return inject(ERROR_REPORTER);
}
