import { computed, Injectable, signal, untracked } from '@angular/core';
import { bindingEffect } from './binding-effect';
import type { DataRef } from './data-ref';

/** The bindings below one `<async-boundary>`, which provides this. */
@Injectable()
export class BoundaryMembers {
  readonly #members = new Set<DataRef<unknown>>();
  readonly #version = signal(0);

  readonly all = computed(() => (this.#version(), [...this.#members]));

  /**
   * Called in the binding's injection context. It joins in an effect, because the boundary is checked before the
   * components deeper down have been given their inputs.
   */
  enrol(ref: DataRef<unknown>): void {
    bindingEffect((onCleanup) => {
      this.#change(() => this.#members.add(ref));
      onCleanup(() => this.#change(() => this.#members.delete(ref)));
    });
  }

  #change(step: () => void): void {
    step();
    untracked(() => this.#version.update((version) => version + 1));
  }
}
