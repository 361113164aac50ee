export { entityStore, resource, store } from './generators/generate';
export { ngAdd } from './ng-add/ng-add';
