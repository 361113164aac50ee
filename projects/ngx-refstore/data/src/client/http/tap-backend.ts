import {
  type HttpBackend,
  HttpContext,
  type HttpEvent,
  type HttpHandlerFn,
  type HttpRequest,
} from '@angular/common/http';
import { ensure } from 'ngx-refstore/internal';
import type { Observable } from 'rxjs';

type Tap = (request: HttpRequest<unknown>, send: HttpHandlerFn) => Observable<HttpEvent<unknown>>;

// Keyed by an application's backend and a request's context, so two applications share nothing.
const tapsByBackend = /* @__PURE__ */ new WeakMap<HttpBackend, WeakMap<HttpContext, Tap>>();

/**
 * Puts `tap` after the last interceptor, for the request that is sent with the context which this returns. Other
 * requests pass untouched. It wraps the backend, because an interceptor would need a provider, and the cache has none.
 */
export function tapBackend(backend: HttpBackend, given: HttpContext | undefined, tap: Tap): HttpContext {
  // The caller's serves many requests. This one has its values, and an identity of its own.
  const context: HttpContext = given ? Object.create(given) : new HttpContext();
  ensure(tapsByBackend, backend, () => {
    const taps = new WeakMap<HttpContext, Tap>();
    const send = backend.handle.bind(backend);
    backend.handle = (request) => taps.get(request.context)?.(request, send) ?? send(request);
    return taps;
  }).set(context, tap);
  return context;
}
