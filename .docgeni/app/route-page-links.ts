import { DOCUMENT, inject, Injector } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Router } from '@angular/router';
import { fromEvent } from 'rxjs';

/** Hands a plain click on a link between pages to the router, where the browser would load the whole site again. */
export function routePageLinks(): void {
  const injector = inject(Injector);
  fromEvent<MouseEvent>(inject(DOCUMENT), 'click')
    .pipe(takeUntilDestroyed())
    .subscribe((event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
      const link = event.target instanceof Element ? event.target.closest('.dg-doc-content a[href^="./"]') : null;
      const href = link?.getAttribute('href');
      if (!href) return;
      event.preventDefault();
      void injector.get(Router).navigateByUrl(href.slice(1));
    });
}
