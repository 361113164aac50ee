import { HttpClient } from '@angular/common/http';
import type { Injector } from '@angular/core';
import type { AnyEndpoint } from 'ngx-refstore/endpoint';

type HttpTransport = NonNullable<Parameters<AnyEndpoint['ɵrun']>[1]['http']>;

/** Lets a REST endpoint, which knows no Angular, send through the application's `HttpClient`. */
export function httpTransport(injector: Injector): HttpTransport {
  return (url, { method = 'GET', credentials, signal: _signal, window: _window, ...options }, responseType) =>
    injector.get(HttpClient).request(method, url, {
      ...options,
      // The XHR backend knows only this one of the modes, and by its older name.
      ...(credentials === 'include' ? { withCredentials: true } : { credentials }),
      responseType,
      observe: 'response',
      // The cache carries its own responses over from the server.
      transferCache: false,
    });
}
