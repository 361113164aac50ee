import { ensure } from 'ngx-refstore/internal';
import type { EntityModel } from '../entity/entity-model';
import type { StoreCore } from '../store/store-core';
import { assign } from './assign';
import { EntityLayers } from './entity-layers';
import type { Layers } from './layers';
import { PlainLayers } from './plain-layers';

const clearListeners = /* @__PURE__ */ new WeakMap<object, () => void>();

export function layersOf(core: StoreCore): Layers {
  const { model } = core;
  if (!core.layers) {
    // Told by shape: importing the class would put tables and joins into an app that has only plain stores.
    const layers = 'list' in model ? new EntityLayers(core, model as EntityModel) : new PlainLayers(core);
    assign(core, 'layers', layers);
    // For a `clearState` of a subclass's that does not call `super`.
    core.onClear.add(ensure(clearListeners, core, () => () => core.layers?.drop()));
  }
  return core.layers as Layers;
}
