import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { nodeOf, type SchemaNode } from 'ngx-refstore/internal';

export function nodeOfEndpoint({ schema, name }: AnyEndpoint): SchemaNode | undefined {
  return schema === undefined ? undefined : nodeOf(schema, `The schema of ${name}`);
}
