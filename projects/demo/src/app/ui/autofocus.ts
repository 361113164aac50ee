import { afterNextRender, Directive, ElementRef, inject } from '@angular/core';

/** Takes the focus on appearing. The `autofocus` attribute works only once per page load. */
@Directive({ selector: '[appAutofocus]' })
export class Autofocus {
  constructor() {
    const element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    afterNextRender(() => element.focus());
  }
}
