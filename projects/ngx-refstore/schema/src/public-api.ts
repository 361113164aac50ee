export { RefstoreError, type EntityMeta, type Id, type RefstoreErrorCode } from 'ngx-refstore/internal';

export { buildSchema, type BuiltSchema } from './builder/build-schema';
export { entity, type EntityBuilder } from './builder/entity-builder';
export { arrayValues, objectValues } from './builder/prop-schemas';
export type { CollectionEdit } from './cache/collection';
export { Entity } from './classes/entity';
export { EntityMixin, type EntityMixinOptions } from './classes/entity-mixin';
export { denormalize } from './denormalize';
export { normalize, type NormalizedSchema } from './normalize';
export { normalizeToReferences } from './normalize-to-references';
export * as schema from './schema-namespace';
export type { Denormalized, Normalized, ObjectDefinition, Schema, SchemaArgs } from './types/schema-types';
