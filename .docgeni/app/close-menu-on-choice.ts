import { DOCUMENT, inject, Injector } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { NavigationService } from '@docgeni/template';
import { fromEvent } from 'rxjs';

/** On a phone, docgeni leaves the menu open over the page that was chosen in it. */
export function closeMenuOnChoice(): void {
  const injector = inject(Injector);
  fromEvent(inject(DOCUMENT), 'click')
    .pipe(takeUntilDestroyed())
    .subscribe(({ target }) => {
      if (target instanceof Element && target.closest('.dg-sidebar a'))
        injector.get(NavigationService).resetShowSidebar();
    });
}
