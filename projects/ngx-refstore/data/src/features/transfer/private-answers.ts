import type { ɵRunContext as RunContext } from 'ngx-refstore/endpoint';

/**
 * Why Angular's own transfer cache would leave an answer out of the page, if it would: the rules of
 * `canUseOrCacheRequest` and `transferCacheInterceptorFn` in @angular/common/http, at their defaults.
 */
export function whyPrivate(...[request, answer]: Parameters<NonNullable<RunContext['judge']>>): string | undefined {
  if (!request) return 'An interceptor has answered it, or has replaced its HttpContext.';
  const { method = 'GET', credentials, withCredentials, cache } = request;
  const secret = ['Authorization', 'Proxy-Authorization', 'Cookie'].find((name) => request.headers.get(name) !== null);
  if (secret) return `Its request has the header ${secret}.`;
  if (withCredentials || credentials === 'include' || credentials === 'same-origin')
    return 'Its request has credentials.';
  if (!/^(GET|HEAD)$/i.test(method)) return `Its method is ${method}.`;
  if (cache === 'no-cache' || cache === 'no-store') return `Its request has cache: '${cache}'.`;
  if (typeof answer.headers?.get('Set-Cookie') === 'string') return 'Its answer has the header Set-Cookie.';
  const controls = [request, answer].map(
    ({ headers }) => headers?.getAll?.('Cache-Control') ?? headers?.get('Cache-Control'),
  );
  const directive = /(?:^|,)\s*(no-store|no-cache|private)\s*(?:[=,]|$)/i.exec(controls.join())?.[1];
  return directive && `Its request or its answer has Cache-Control: ${directive}.`;
}
