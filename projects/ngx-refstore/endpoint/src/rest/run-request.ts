import { type Id, isRecord, nodeOf, ObjectNode } from 'ngx-refstore/internal';
import type { RunContext } from '../any-endpoint';
import { firstValue } from '../first-value';
import type { AnswerReading, Exchange } from '../answer-notes';
import { validateResponse } from '../validate-response';
import { headerMap } from './parsed-response';
import { goesAsJson, plainHeaders } from './request-init';
import { isPlainText } from './response-body';
import type { RestEndpoint } from './rest-endpoint';
import type { RestGenerics } from './rest-types';
import { VIA } from './send-request';
import type { Via } from './through-http-client';

const PAGING_HEADERS = 'x-total-count x-total total x-total-pages x-next-page x-next-cursor x-pagination content-range';

/** What a resource and a list tell the endpoints that they make. */
export interface InternalOptions {
  /** The options of the derived members, by name. */
  readonly ɵmembers?: Readonly<Record<string, object>>;
  /** For `getPage`. */
  readonly ɵlist?: RestEndpoint<RestGenerics>;
  /** The record that a mutation changes, and its id if that is one of the cache's. */
  readonly ɵrecordOf?: (params: Record<string, unknown>, body: unknown) => { name: string; id?: Id } | undefined;
  /** Says what the answer to a resource's write means. */
  readonly ɵread?: (exchange: Exchange) => AnswerReading;
  readonly ɵwrap?: (body: unknown) => unknown;
  readonly ɵunwrap?: (answer: unknown) => unknown;
}

interface Call {
  readonly args: readonly unknown[];
  readonly params: Record<string, unknown>;
  readonly body: unknown;
  readonly hasOwnParser: boolean;
  readonly hasOwnSender: boolean;
  /** The prefix and the path. */
  address(): string;
}

/**
 * Runs the hooks in their order. Until one is asynchronous, all happens before this returns. With a `given` response,
 * it only reads that.
 */
export async function runRequest(
  endpoint: RestEndpoint<RestGenerics>,
  call: Call,
  options: InternalOptions,
  context: RunContext,
  answer: (() => unknown) | undefined,
  given?: Response,
): Promise<unknown> {
  const { args, params, body, hasOwnParser, address } = call;
  const { inContext, signal, notes = {}, known } = context;
  const { name, method, schema, validate } = endpoint;
  // A member whose schema has been given an envelope of its own reads its answer by that.
  const isEnveloped = (options.ɵread ?? options.ɵunwrap) && schema && nodeOf(schema) instanceof ObjectNode;
  const { ɵread: read, ɵunwrap: unwrap }: InternalOptions = isEnveloped ? {} : options;

  function readEarly(early: Response): void {
    const own = {};
    runRequest(endpoint, call, options, { ...context, notes: own }, undefined, early).then(
      (value) => notes.showEarly?.(value, own),
      // The server's answer is on its way, and decides.
      () => undefined,
    );
  }

  let response: Response | undefined;
  let parsed: unknown;
  if (answer) {
    parsed = await inContext(() => firstValue(answer(), signal, name));
  } else {
    // An early response has not been through an overridden `fetchResponse`, which may be what makes it readable.
    const early = notes.showEarly && !call.hasOwnSender ? readEarly : undefined;
    const whole = (response = given ?? (await send(endpoint, params, options.ɵwrap?.(body) ?? body, context, early)));
    try {
      parsed = await inContext(() => endpoint.parseResponse(whole));
    } catch (error) {
      if (!read || !isPlainText(error, whole)) throw error;
    }
  }

  const inner = unwrap ? unwrap(parsed) : parsed;
  // `process` is spared an empty answer that it has no need to see.
  const value = read && (inner ?? null) === null ? null : await inContext(() => endpoint.process(inner, ...args));
  if (!endpoint.sideEffect && (value !== parsed || hasOwnParser || (response && showsPages(response)))) {
    const isPaged = notes.wrapping?.isPaged || hasOwnParser || (response && showsPages(response));
    notes.wrapping = { raw: value !== parsed && isRecord(parsed) ? parsed : undefined, isPaged };
  }
  const head = { status: response?.status, location: response?.headers?.get('location') };
  const reading = read?.({
    name,
    method,
    address: inContext(address),
    args,
    params,
    body,
    answer: value,
    known,
    ...head,
  });
  notes.write = reading?.write;
  if (reading && (reading.response !== value || value === null)) return reading.response;
  return validate ? validateResponse(validate, value, name) : value;
}

function showsPages({ headers }: Response): boolean {
  const hasLink = /rel="?(next|prev|last)/.test(headers?.get('link') ?? '');
  return hasLink || PAGING_HEADERS.split(' ').some((name) => headers?.has(name));
}

async function send(
  endpoint: RestEndpoint<RestGenerics>,
  params: Record<string, unknown>,
  body: unknown,
  { inContext, signal, http, judge }: RunContext,
  early: Via['early'],
): Promise<Response> {
  const url = inContext(() => endpoint.url(params));
  const init = inContext(() => endpoint.getRequestInit(body));
  const given = inContext(() => endpoint.getHeaders(plainHeaders(init.headers)));
  const headers = plainHeaders('then' in given ? await given : given);
  const json = http && typeof init.body === 'string' && goesAsJson(body) ? JSON.stringify(body) : undefined;
  const via: Via | undefined = http && { http, json, early };
  const whole = {
    ...init,
    headers,
    signal: init.signal ? AbortSignal.any([init.signal, signal]) : signal,
    ...(via && { [VIA]: via }),
  };
  if (signal.aborted) throw signal.reason;
  const response = await inContext(() => endpoint.fetchResponse(url, whole));
  if (!via?.isUsed) judge?.({ ...init, headers: headerMap(Object.entries(headers)) }, response);
  return response;
}
