import { afterRenderEffect, inject, Injectable, untracked } from '@angular/core';
import { Store } from 'ngx-refstore';

/** What the API has refused, by form. It waits here while that form is not on show. */
@Injectable({ providedIn: 'root' })
class RefusedTexts extends Store<Partial<Record<string, string>>> {
  constructor() {
    super({}, { name: 'RefusedTexts' });
  }
}

/**
 * Hands a refused text back to its form: at once, or when the user returns to it. Call the result as the text is sent,
 * and what that gives if it is refused.
 */
export function injectRefusedText(form: () => string, restore: (text: string) => void): (text: string) => () => void {
  const texts = inject(RefusedTexts);
  afterRenderEffect(() => {
    const text = texts.state()[form()];
    if (text === undefined) return;
    texts.update({ [form()]: undefined });
    untracked(() => restore(text));
  });
  return (text) => {
    const name = form();
    return () => texts.update((waiting) => ({ [name]: `${waiting[name] ?? ''} ${text}`.trim() }));
  };
}
