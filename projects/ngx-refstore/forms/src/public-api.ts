export { bindForm, type BindFormOptions, type FormValue } from './bind-form';
export { entityModel, type EntityModelOptions } from './entity-model';
export { storeModel } from './store-model';
