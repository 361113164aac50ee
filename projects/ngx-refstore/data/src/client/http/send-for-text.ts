import {
  HttpErrorResponse,
  type HttpEvent,
  HttpEventType,
  type HttpHandlerFn,
  type HttpHeaders,
  type HttpRequest,
} from '@angular/common/http';
import { catchError, map, type Observable } from 'rxjs';

/** Angular's fetch backend takes all text for UTF-8. This asks it for bytes, and gives the interceptors their text. */
export function sendForText(
  request: HttpRequest<unknown>,
  send: HttpHandlerFn,
  decode: (bytes: ArrayBuffer, contentType: string | null) => string,
): Observable<HttpEvent<unknown>> {
  const text = (bytes: unknown, headers: HttpHeaders): unknown =>
    bytes && decode(bytes as ArrayBuffer, headers.get('content-type'));
  return send(request.clone({ responseType: 'arraybuffer' })).pipe(
    map((event) =>
      event.type === HttpEventType.Response ? event.clone({ body: text(event.body, event.headers) }) : event,
    ),
    catchError((failure: HttpErrorResponse) => {
      const { status, error, headers, url } = failure;
      throw status >= 300
        ? new HttpErrorResponse({ ...failure, url: url ?? undefined, error: text(error, headers) })
        : failure;
    }),
  );
}
