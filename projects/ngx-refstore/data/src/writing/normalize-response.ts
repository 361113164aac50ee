import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { type Id, nodeOf, type SchemaNode, Writing } from 'ngx-refstore/internal';
import type { DraftReading } from '../reading/draft-reading';
import type { Write } from './apply-write';

/** For a value that the user made from what the cache gave them. */
export class EditWriting extends Writing {
  readonly #reading: DraftReading;
  readonly #supply: (writing: Writing) => Id | undefined;

  constructor(args: readonly unknown[], reading: DraftReading, supply: (writing: Writing) => Id | undefined) {
    super(args);
    this.#reading = reading;
    this.#supply = supply;
  }

  /** Written again, such an object would store its class's defaults and its revived values. */
  override idOfKnown(value: object): Id | undefined {
    return this.#reading.origins.get(value);
  }

  override supplyId(): Id | undefined {
    return this.#supply(this);
  }
}

export function nodeOfEndpoint({ schema, name }: AnyEndpoint): SchemaNode | undefined {
  return schema === undefined ? undefined : nodeOf(schema, `The schema of ${name}`);
}

export function normalizeResponse(
  endpoint: AnyEndpoint,
  response: unknown,
  writing: Writing,
): Pick<Write, 'writing' | 'updates'> {
  const node = nodeOfEndpoint(endpoint);
  const isEmpty = response === null || response === undefined;
  // "No such record" and "no content" are answers too, but not where a read promises a list.
  const hasRecords = node && (!isEmpty || (node.isList && !endpoint.sideEffect));
  if (hasRecords) writing.run(node, response);
  else writing.result = response;
  return { writing, updates: endpoint.update?.(writing.result, ...writing.args) ?? {} };
}
