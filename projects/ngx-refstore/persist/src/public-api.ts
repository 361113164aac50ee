export { transferStore } from './transfer-store';
