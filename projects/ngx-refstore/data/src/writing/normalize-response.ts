import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { type Id, isId, isRecord, type SchemaNode, type Writing } from 'ngx-refstore/internal';
import { nodeOfEndpoint } from '../cache/node-of-endpoint';
import { joinPages } from '../rest/pages';
import type { Write } from './apply-write';

/** `pages` follow the response, and the result is the last one's. */
export function normalizeResponse(
  endpoint: AnyEndpoint,
  given: unknown,
  writing: Writing,
  pages: readonly unknown[] = [],
): { writing: Writing; updates: Write['updates'] } {
  const node = nodeOfEndpoint(endpoint);
  const response = given ?? deletedBy(node, writing.args) ?? given;
  const isEmpty = response === null || response === undefined;
  // "No such record" and "no content" are answers too, but not where a read promises a list.
  const hasRecords = node && (!isEmpty || (node.isList && !endpoint.sideEffect));
  if (hasRecords) writing.run(node, response);
  else writing.result = response;
  if (node && pages.length) {
    for (const page of pages) writing.run(node, page);
    joinPages(writing);
  }
  return { writing, updates: endpoint.update?.(writing.result, ...writing.args) ?? {} };
}

/** A delete that is answered with nothing has deleted the record that it was asked to, if that is all it was given. */
function deletedBy(node: SchemaNode | undefined, args: readonly unknown[]): Id | undefined {
  const [only] = args;
  if (!node?.takesId || args.length !== 1) return undefined;
  const id =
    isRecord(only) && Object.keys(only).length === 1 ? node.entity?.rules.id(only, undefined, null, args) : only;
  return isId(id) ? id : undefined;
}
