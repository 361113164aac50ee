import { type Fields, invalidArgument, isRecord, mergeFields, openGuess } from 'ngx-refstore/internal';
import { type Patch, resolvePatch } from '../store/patch';
import { PlainModel } from '../store/state-model';
import type { StoreCore } from '../store/store-core';
import type { StoreWriter } from '../store/store-layers';
import { Edit } from './edit';
import type { Layer } from './layer';
import { Layers } from './layers';

/** The layers of a store whose whole state is one row. */
export class PlainLayers extends Layers {
  readonly beneath: StoreWriter<unknown> = {
    merge: (patch) =>
      this.writeBeneath((model) => {
        const fields = resolvePatch(this.core.name, patch, () => model.read());
        if (fields !== this.shown.read()) model.merge(fields);
      }),
    replace: (state) => this.writeBeneath((model) => state === this.shown.read() || model.replace(state)),
  };

  constructor(core: StoreCore) {
    // Only a state with fields can be guessed at, and `merge` checks that it is one.
    const confirmed = new PlainModel(core.name, core.model.read() as Fields);
    super(core, core.model, confirmed, confirmed);
  }

  writerFor(layer: Layer): StoreWriter<unknown> {
    return {
      merge: (patch) => this.change(() => this.#merge(layer, patch)),
      replace: (state) => {
        openGuess()?.refuse('state', this.core.name);
        this.beneath.replace(state);
      },
    };
  }

  protected push(change: () => void): void {
    change();
    this.confirmed.replace(this.own.confirmed);
    this.shown.replace(this.own.shown);
  }

  #merge(layer: Layer, patch: Patch<unknown>): void {
    const { name } = this.core;
    const state = this.own.at(layer);
    if (!isRecord(state)) throw invalidArgument(name, 'the state', state, 'an object');
    const resolve = (current: Fields): Fields => resolvePatch(name, patch, () => current);
    const fields = resolve(state);
    if (fields === this.shown.read()) return;
    const edit = new Edit(layer, 'patch', typeof patch === 'function' ? resolve : { ...fields });
    this.own.push(edit.knowing(state, mergeFields(state, fields)));
  }
}
