export { bindForm, type BindFormOptions, type FormValue } from './bind-form';
export { draftModel, type DraftModel } from './draft-model';
export { entityModel, type EntityModelOptions } from './entity-model';
export { storeModel } from './store-model';
