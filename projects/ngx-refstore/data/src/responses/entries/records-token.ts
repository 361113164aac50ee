import { InjectionToken } from '@angular/core';
import { injectErrorReporter } from '../../platform/error-reporter';
import { Records } from '../../records/records';

/** The application's records, which know no injector themselves. */
export const RECORDS = /* @__PURE__ */ new InjectionToken<Records>('RECORDS', {
  factory: () => new Records(injectErrorReporter()),
});
