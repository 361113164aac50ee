import type { ɵStoreCore as StoreCore } from 'ngx-refstore';
import { equalValues, isPlainObject, partOf, withPart } from 'ngx-refstore/internal';

/** The part of a store's state that is persisted: the listed keys, or all of it. */
export class StatePart {
  readonly initial: unknown;
  #final: { readonly state: unknown } | undefined;

  constructor(
    readonly core: StoreCore,
    readonly keys: readonly string[] | undefined,
    readonly inZone: (change: () => void) => void,
  ) {
    this.initial = this.read();
  }

  get isDetached(): boolean {
    return !!this.#final;
  }

  read(): unknown {
    const { present, store } = this.core;
    return this.#final ? this.#final.state : this.of(present ? present.state : store.snapshot);
  }

  of(state: unknown): unknown {
    return partOf(state, this.keys);
  }

  /** A key that was added in a later release keeps its default. */
  overInitial(stored: unknown): unknown {
    return isPlainObject(this.initial) && isPlainObject(stored) ? { ...this.initial, ...stored } : stored;
  }

  /** A restore clears the undo history, so an equal state is not put in place. */
  put(part: unknown): void {
    if (equalValues(this.read(), part)) return;
    const { core, keys } = this;
    const state = withPart(core.store.snapshot, keys, part);
    this.inZone(() => core.restore(() => core.model.replace(state)));
  }

  /** From now on it is the state of this moment, which a slow storage has yet to take. */
  detach(): void {
    this.#final = { state: this.read() };
  }
}
