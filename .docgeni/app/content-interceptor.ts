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
import { groupGuides } from './group-guides';

const PAGE_URL = /assets\/content\/(docs\/.+)\.html$/;
const MENU_URL = /assets\/content\/navigations-/;

/** Adapts the menu and each page as the site fetches them, since docgeni's command line takes no plugins. */
@Injectable()
export class ContentInterceptor implements HttpInterceptor {
  intercept(request: HttpRequest<unknown>, next: HttpHandler): Observable<HttpEvent<unknown>> {
    const path = PAGE_URL.exec(request.url)?.[1];
    return next.handle(request).pipe(
      map((event) => {
        if (!(event instanceof HttpResponse)) return event;
        const { body } = event;
        if (path) return event.clone({ body: adaptPage(body, `${path}.md`) });
        return MENU_URL.test(request.url) ? event.clone({ body: { ...body, navs: groupGuides(body.navs) } }) : event;
      }),
    );
  }
}
