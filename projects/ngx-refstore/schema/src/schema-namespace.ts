export { All } from './cache/all';
export { Collection, type CollectionOptions } from './cache/collection';
export { Invalidate } from './cache/invalidate';
export { Query } from './cache/query';
export { ArraySchema as Array } from './plain/array-schema';
export {
  EntitySchema as Entity,
  type EntityOptions,
  type MergeFunction,
  type SchemaFunction,
  type StrategyFunction,
} from './plain/entity-schema';
export { ObjectSchema as Object } from './plain/object-schema';
export { UnionSchema as Union } from './plain/union-schema';
export { ValuesSchema as Values } from './plain/values-schema';
