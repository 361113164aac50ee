import {
  type HttpEvent,
  type HttpHandler,
  type HttpInterceptor,
  type HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { Injectable } from '@angular/core';
import { map, type Observable } from 'rxjs';
import { adaptPage } from './adapt-page';

const PAGE_URL = /assets\/content\/(docs\/.+)\.html$/;

/** Adapts each page as the site fetches it, since docgeni's command line takes no Markdown plugins. */
@Injectable()
export class PageInterceptor implements HttpInterceptor {
  intercept(request: HttpRequest<unknown>, next: HttpHandler): Observable<HttpEvent<unknown>> {
    const path = PAGE_URL.exec(request.url)?.[1];
    return next
      .handle(request)
      .pipe(
        map((event) =>
          path && event instanceof HttpResponse ? event.clone({ body: adaptPage(event.body, `${path}.md`) }) : event,
        ),
      );
  }
}
