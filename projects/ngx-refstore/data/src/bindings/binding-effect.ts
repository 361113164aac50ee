import { effect, type EffectCleanupRegisterFn, untracked } from '@angular/core';

/** An `effect` that may be made inside a `computed` or another effect, as a binding may. It ends with its injector. */
export function bindingEffect(run: (onCleanup: EffectCleanupRegisterFn) => void): void {
  untracked(() => effect(run));
}
