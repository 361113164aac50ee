import { ɵconfirmedState as confirmedState, type ɵStoreCore as StoreCore } from 'ngx-refstore';
import { equalValues, isPlainObject, onRollback, partOf, withPart } from 'ngx-refstore/internal';

/** The part of a store's state that is persisted: the listed keys, or all of it. */
export class StatePart {
  initial: unknown;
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
    const { present } = this.core;
    return this.#final ? this.#final.state : this.of(present ? present.state : confirmedState(this.core));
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
    const state = withPart(core.present ? core.present.state : confirmedState(core), keys, part);
    // A write would end the devtools' jump, and every persisted store would then save its past.
    if (core.present) core.present = { state };
    else this.inZone(() => core.restore(() => (core.layers ?? core.model).replace(state)));
  }

  /** What the store holds now is its initial state, and its real one even if the devtools have jumped to it. */
  restart(): void {
    const { core, initial } = this;
    const { present } = core;
    core.present &&= { state: confirmedState(core) };
    this.initial = this.read();
    onRollback(() => ([this.initial, core.present] = [initial, present]));
  }

  /** From now on it is the state of this moment, which a slow storage has yet to take. */
  detach(): void {
    this.#final = { state: this.read() };
  }
}
