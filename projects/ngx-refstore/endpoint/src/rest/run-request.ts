import type { RunContext } from '../any-endpoint';
import { firstValue } from '../first-value';
import { validateResponse } from '../validate-response';
import { goesAsJson, plainHeaders } from './request-init';
import type { RestEndpoint } from './rest-endpoint';
import type { RestGenerics } from './rest-types';
import { VIA, type Via } from './send-request';

/** What a resource and a list tell the endpoints that they make. */
export interface InternalOptions {
  /** The options of the derived members, by name. */
  readonly ɵmembers?: Readonly<Record<string, object>>;
  /** For `getPage`. */
  readonly ɵlist?: RestEndpoint<RestGenerics>;
  readonly ɵrecordOf?: (params: Record<string, unknown>, body: unknown) => string | undefined;
  /** What stands in for an answer that does not say which record it is about: `null`, if nothing can. */
  readonly ɵinstead?: (answer: unknown, params: Record<string, unknown>, body: unknown) => object | null | undefined;
}

/** Runs the hooks in their order. Until one is asynchronous, all happens before this returns. */
export async function runRequest(
  endpoint: RestEndpoint<RestGenerics>,
  { args, params, body }: { args: readonly unknown[]; params: Record<string, unknown>; body: unknown },
  { ɵinstead: instead }: InternalOptions,
  context: RunContext,
  answer: (() => unknown) | undefined,
): Promise<unknown> {
  const { inContext, signal } = context;
  const parsed = await (answer
    ? inContext(() => firstValue(answer(), signal, endpoint.name))
    : send(endpoint, params, body, context));
  // `process` is spared an empty answer that it has no need to see.
  const early = parsed === null || parsed === undefined ? instead?.(parsed, params, body) : undefined;
  if (early !== undefined) return early;
  const value = await inContext(() => endpoint.process(parsed, ...args));
  const late = instead?.(value, params, body);
  if (late !== undefined) return late;
  return endpoint.validate ? validateResponse(endpoint.validate, value, endpoint.name) : value;
}

async function send(
  endpoint: RestEndpoint<RestGenerics>,
  params: Record<string, unknown>,
  body: unknown,
  { inContext, signal, http }: RunContext,
): Promise<unknown> {
  const url = inContext(() => endpoint.url(params));
  const init = inContext(() => endpoint.getRequestInit(body));
  const given = inContext(() => endpoint.getHeaders(plainHeaders(init.headers)));
  const headers = plainHeaders('then' in given ? await given : given);
  const json = http && typeof init.body === 'string' && goesAsJson(body) ? JSON.stringify(body) : undefined;
  const via: Via | undefined = http && { http, json };
  const whole = {
    ...init,
    headers,
    signal: init.signal ? AbortSignal.any([init.signal, signal]) : signal,
    ...(via && { [VIA]: via }),
  };
  if (signal.aborted) throw signal.reason;
  const response = await inContext(() => endpoint.fetchResponse(url, whole));
  return inContext(() => endpoint.parseResponse(response));
}
