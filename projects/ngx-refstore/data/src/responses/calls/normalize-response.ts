import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { type Id, isId, isRecord, outermostTables, type SchemaNode, Writing } from 'ngx-refstore/internal';
import { ShapeWriting } from '../../records/writing/answer-shape';
import type { Write } from '../../records/writing/apply-write';
import { nodeOfEndpoint } from './node-of-endpoint';

/** A walk for an endpoint's response. A page is written as if it were the list that it belongs to. */
export function responseWriting(endpoint: AnyEndpoint, args: readonly unknown[]): Writing {
  const writing = endpoint.sideEffect ? new Writing(args) : new ShapeWriting(args);
  writing.listScope = endpoint.ɵrest?.listScope(args);
  return writing;
}

/** `pages` follow the response, and the result is the last one's. */
export function normalizeResponse(
  endpoint: AnyEndpoint,
  given: unknown,
  writing: Writing,
  pages: readonly unknown[] = [],
): Writing {
  const node = nodeOfEndpoint(endpoint);
  const response = given ?? deletedBy(node, writing.args) ?? given;
  const isEmpty = response === null || response === undefined;
  // "No such record" and "no content" are answers too, but not where a read promises a list.
  const hasRecords = node && (!isEmpty || (node.isList && !endpoint.sideEffect));
  if (hasRecords) writing.run(node, response);
  else writing.result = response;
  for (const page of pages) if (node) writing.run(node, page);
  return writing;
}

export function updatesOf(endpoint: AnyEndpoint, { result, args }: Writing): Write['updates'] {
  return endpoint.update?.(result, ...args) ?? {};
}

/** A delete that is answered with nothing has deleted the record that it was asked to, if that is all it was given. */
function deletedBy(node: SchemaNode | undefined, args: readonly unknown[]): Id | undefined {
  const [only] = args;
  // An id alone does not say which kind of a Union is meant.
  if (!node?.takesId || outermostTables(node).length !== 1 || args.length !== 1) return undefined;
  const id =
    isRecord(only) && Object.keys(only).length === 1 ? node.entity?.rules.id(only, undefined, null, args) : only;
  return isId(id) ? id : undefined;
}
