import { RefstoreError } from 'ngx-refstore/internal';
import { NetworkError } from './network-error';
import { bufferedResponse } from './parsed-response';
import { plainHeaders } from './request-init';
import { errorBody, type ResponseType } from './response-body';
import type { RestRequestInit } from './rest-types';
import { type Answer, throughHttpClient, type Via } from './through-http-client';

declare const ngDevMode: unknown;

/** Carries the cache's HttpClient to `fetchResponse`: in `init`, so that it survives a copy and an `await`. */
export const VIA = /* @__PURE__ */ Symbol('via');

/** Resolves when the whole answer is there, with the same outcome by either way of sending. */
export async function sendRequest(
  url: string,
  init: RestRequestInit & { [VIA]?: Via },
  type: ResponseType,
): Promise<Response> {
  const label = `${init.method ?? 'GET'} ${url}`;
  if (/^(GET|HEAD) /i.test(label) && (init.body ?? null) !== null) {
    throw new RefstoreError(
      'INVALID_ARGUMENT',
      `${label} has a body, which its method cannot carry.`,
      (typeof ngDevMode === 'undefined' || !!ngDevMode) &&
        "Pass the values as parameters, or use method: 'POST' with sideEffect: false.",
    );
  }
  const via = init[VIA];
  const answer = await (via ? throughHttpClient(url, init, type, via, label) : throughFetch(url, init, label));
  const { response, body } = answer;
  if (response.ok && !('cause' in answer)) return response;
  throw new NetworkError(label, { ...answer, body: await errorBody(body, response) });
}

async function throughFetch(url: string, { timeout, ...init }: RestRequestInit, label: string): Promise<Answer> {
  // What HttpClient sends unless told otherwise.
  const headers = plainHeaders({ Accept: 'application/json, text/plain, */*', ...plainHeaders(init.headers) });
  const signal = timeout ? AbortSignal.any([AbortSignal.timeout(timeout), init.signal ?? []].flat()) : init.signal;
  try {
    const response = await fetch(url, { ...init, headers, signal });
    const body = await response.arrayBuffer();
    const { status, statusText, redirected } = response;
    const head = {
      status,
      statusText,
      redirected,
      url: response.url || url,
      headers: Object.entries(plainHeaders(response.headers)),
    };
    return { response: bufferedResponse(head, body), body };
  } catch (cause) {
    throw new NetworkError(label, { cause });
  }
}
