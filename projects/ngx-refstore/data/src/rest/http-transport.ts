import { HttpClient, HttpEventType } from '@angular/common/http';
import type { Injector } from '@angular/core';
import type { ɵRunContext as RunContext } from 'ngx-refstore/endpoint';
import { filter } from 'rxjs';
import type { Upload } from '../controller/data-action';

/** Lets a REST endpoint, which knows no Angular, send through the application's `HttpClient`. */
export function httpTransport(injector: Injector, upload: Upload | undefined): NonNullable<RunContext['http']> {
  return (url, { method = 'GET', credentials, signal: _signal, window: _window, ...options }, responseType) => {
    // Listening costs a form a preflight across origins, which its server may not be ready for.
    const reportProgress = !!upload && options.body !== undefined && (upload.isWatched || !/^(\w+:)?\/\//.test(url));
    const events = injector.get(HttpClient).request(method, url, {
      ...options,
      // The XHR backend knows only this one of the modes, and by its older name.
      ...(credentials === 'include' ? { withCredentials: true } : { credentials }),
      responseType,
      reportProgress,
      observe: 'events',
      // The cache carries its own responses over from the server.
      transferCache: false,
    });
    return events.pipe(
      filter((event) => {
        if (event.type === HttpEventType.UploadProgress) upload?.report({ loaded: event.loaded, total: event.total });
        return event.type === HttpEventType.Response;
      }),
    );
  };
}
