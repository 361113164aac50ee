import { afterEveryRender, DOCUMENT, inject } from '@angular/core';

/** The menu is longer than a screen, so its entry for each new page is brought into view. */
export function followPageInMenu(): void {
  const document = inject(DOCUMENT);
  let shown: Element | null = null;
  afterEveryRender(() => {
    const active = document.querySelector('.dg-menu .menu-item.active');
    if (active !== shown) active?.scrollIntoView({ block: 'nearest' });
    shown = active;
  });
}
