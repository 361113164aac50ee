import { HttpBackend, HttpClient, type HttpContext, HttpEventType, type HttpRequest } from '@angular/common/http';
import type { Injector } from '@angular/core';
import type { ɵRunContext as RunContext } from 'ngx-refstore/endpoint';
import { EMPTY, tap } from 'rxjs';
import { Timers } from '../../platform/timers';
import type { Upload } from '../../responses/calls/data-action';
import { finalAnswer } from './final-answer';
import { sendForText } from './send-for-text';
import { tapBackend } from './tap-backend';

/** Lets a REST endpoint, which knows no Angular, send through the application's `HttpClient`. */
export function httpTransport(
  injector: Injector,
  upload: Upload | undefined,
  judge: RunContext['judge'],
  isBeforeReset: () => boolean,
): NonNullable<RunContext['http']> {
  return (url, { method = 'GET', credentials, signal: _signal, window: _window, ...options }, responseType, wire) => {
    const backend = injector.get(HttpBackend);
    // Listening costs a form a preflight across origins, which its server may not be ready for.
    const reportProgress = !!upload && options.body !== undefined && (upload.isWatched || !/^(\w+:)?\/\//.test(url));
    let answered: HttpRequest<unknown> | undefined;

    const send: Parameters<typeof finalAnswer>[0] = (watch) => {
      const context = tapBackend(backend, (options as { context?: HttpContext }).context, (request, next) => {
        // It has waited for a token, which may by now be the next user's. No error, since interceptors retry those.
        if (isBeforeReset()) return EMPTY;
        wire.url = request.urlWithParams;
        // Known by a field, because naming its class would put the fetch backend into every bundle.
        const needsDecoding = request.responseType === 'text' && 'fetchImpl' in backend;
        return (needsDecoding ? sendForText(request, next, wire.decode) : next(request)).pipe(
          tap({
            next: (event) => event.type === HttpEventType.Response && judge?.((answered = request), event),
            error: (error: unknown) => (wire.failure = error),
          }),
          watch,
        );
      });
      const events = injector.get(HttpClient).request(method, url, {
        ...options,
        // The XHR backend knows only this one of the modes, and by its older name.
        ...(credentials === 'include' ? { withCredentials: true } : { credentials }),
        context,
        responseType,
        reportProgress,
        observe: 'events',
        // The cache carries its own responses over from the server.
        transferCache: false,
      });
      return events.pipe(
        tap((event) => {
          if (event.type === HttpEventType.UploadProgress) upload?.report({ loaded: event.loaded, total: event.total });
        }),
      );
    };
    return finalAnswer(send, wire.early, injector.get(Timers)).pipe(tap((answer) => judge?.(answered, answer)));
  };
}
