import type { AnyEndpoint, RestEndpoint } from 'ngx-refstore/endpoint';
import { describeValue, isRecord, kindOf, RefstoreError } from 'ngx-refstore/internal';
import type { Schema } from 'ngx-refstore/schema';
import type { DataAction } from '../../responses/calls/data-action';

/** By a message's `type`: the schema or the endpoint that its `data` is written through. */
export type StreamTypes = Readonly<Record<string, Schema | AnyEndpoint>>;

/**
 * The action that writes one message, `{ type, args?, data }`, given as an object, as JSON, or as the bytes of JSON.
 * It is a Promise only for an endpoint with `validate`.
 */
export function actionOf(types: StreamTypes, raw: unknown): DataAction | Promise<DataAction> {
  const message = parse(raw);
  if (!isRecord(message)) throw invalidMessage(`It is ${describeValue(message)}, but must be { type, args?, data }.`);
  const { type, data } = message;
  const args = message['args'] ?? [];
  if (typeof type !== 'string' || !Object.hasOwn(types, type)) {
    throw invalidMessage(`Its type is ${describeValue(type)}, but must be one of: ${Object.keys(types).join(', ')}.`);
  }
  if (!Array.isArray(args)) throw invalidMessage(`Its args are ${describeValue(args)}, but must be an array.`);
  if (data === undefined) throw invalidMessage(`It is of type "${type}", and has no data.`);

  const target = types[type];
  if (!isEndpoint(target)) return { type: 'set', schema: target, args, value: data };
  const key = target.key(...args);
  const respond = (response: unknown): DataAction => ({ type: 'setResponse', endpoint: target, args, key, response });
  if (!('validate' in target)) return respond(data);
  // The data is a response as `setResponse` takes it: it has no envelope for `process` to unwrap.
  const checker = target.ɵrest ? (target as RestEndpoint).extend({ process: () => data }) : target;
  return checker
    .ɵrun(args, { signal: new AbortController().signal, inContext: (run) => run() }, () => data)
    .then(respond);
}

function parse(raw: unknown): unknown {
  const isBytes = ArrayBuffer.isView(raw) || kindOf(raw) === 'ArrayBuffer';
  const text = isBytes ? new TextDecoder().decode(raw as ArrayBuffer) : raw;
  if (typeof text !== 'string') return text;
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw invalidMessage(`It is ${describeValue(text)}, which is not JSON.`);
  }
}

function isEndpoint(target: Schema | AnyEndpoint): target is AnyEndpoint {
  return 'ɵrun' in target;
}

function invalidMessage(reason: string): RefstoreError {
  return new RefstoreError('INVALID_MESSAGE', `A message of the stream was skipped. ${reason}`);
}
