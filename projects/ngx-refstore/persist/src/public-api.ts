export { transferStore } from './transfer-store';
export { indexedDbStorage } from './indexed-db-storage';
export { persist, type Persistence } from './persist';
export type { PersistOptions, PersistStorage } from './persist-options';
