import type { HttpInterceptorFn } from '@angular/common/http';
import { inject } from '@angular/core';
import { FAULT_HEADER } from '../../contract';
import { DemoSettings } from './demo-settings';

/** The cache sends its requests through HttpClient, so this reaches them as well as the store's. */
export const faultInterceptor: HttpInterceptorFn = (request, next) => {
  const { fault } = inject(DemoSettings).snapshot;
  return next(fault === 'none' ? request : request.clone({ setHeaders: { [FAULT_HEADER]: fault } }));
};
