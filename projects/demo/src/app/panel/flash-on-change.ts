import { afterRenderEffect, ElementRef, inject } from '@angular/core';
import { DemoSettings } from './demo-settings';

/** Flashes the component whenever one of these inputs gets a new object, which is what makes OnPush render it. */
export function flashOnChange(...inputs: (() => unknown)[]): void {
  const element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  const settings = inject(DemoSettings);
  afterRenderEffect(() => {
    for (const read of inputs) read();
    if (settings.snapshot.flashes) {
      element.animate({ backgroundColor: '#fde68a', offset: 0 }, { duration: 1200, easing: 'ease-in' });
    }
  });
}
