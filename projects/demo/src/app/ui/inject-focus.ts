import { afterNextRender, DOCUMENT, EnvironmentInjector, inject } from '@angular/core';

/** Gives a function that focuses the element with an id after the next render, even if that removes the caller. */
export function injectFocus(): (id: string) => void {
  const [document, injector] = [inject(DOCUMENT), inject(EnvironmentInjector)];
  return (id) => afterNextRender(() => document.getElementById(id)?.focus(), { injector });
}
