import type { HttpTransport } from '../any-endpoint';
import { firstValue } from '../first-value';
import { NetworkError } from './network-error';
import { bufferedResponse, ParsedResponse, type ResponseHead } from './parsed-response';
import { plainHeaders } from './request-init';
import { errorBody, parseJson, type ResponseType } from './response-body';

/** Carries the cache's HttpClient to `fetchResponse`: in `init`, so that it survives a copy and an `await`. */
export const VIA = /* @__PURE__ */ Symbol('via');

export interface Via {
  readonly http: HttpTransport;
  /** The body, if we made it of JSON: interceptors are then shown the data and not the text. */
  readonly json: string | undefined;
}

/** An `HttpResponse` or an `HttpErrorResponse`. */
interface AngularResponse {
  readonly name?: string;
  readonly status: number;
  readonly statusText: string;
  readonly url: string | null;
  readonly headers: { keys(): string[]; getAll(name: string): string[] | null };
  readonly body?: unknown;
  readonly error?: unknown;
}

/** Resolves when the whole answer is there, with the same outcome by either way of sending. */
export async function sendRequest(
  url: string,
  init: RequestInit & { [VIA]?: Via },
  type: ResponseType,
): Promise<Response> {
  const label = `${init.method ?? 'GET'} ${url}`;
  const via = init[VIA];
  const { response, body } = await (via
    ? throughHttpClient(url, init, type, via, label)
    : throughFetch(url, init, label));
  if (!response.ok) throw new NetworkError(label, { response, body: await errorBody(body) });
  return response;
}

interface Answer {
  readonly response: Response;
  readonly body: unknown;
}

async function throughFetch(url: string, init: RequestInit, label: string): Promise<Answer> {
  // What HttpClient sends unless told otherwise.
  const headers = plainHeaders({ Accept: 'application/json, text/plain, */*', ...plainHeaders(init.headers) });
  try {
    const response = await fetch(url, { ...init, headers });
    const body = await response.arrayBuffer();
    const { status, statusText } = response;
    const head = {
      status,
      statusText,
      url: response.url || url,
      headers: Object.entries(plainHeaders(response.headers)),
    };
    return { response: bufferedResponse(head, body), body };
  } catch (cause) {
    throw new NetworkError(label, { cause });
  }
}

async function throughHttpClient(
  url: string,
  init: RequestInit,
  type: ResponseType,
  via: Via,
  label: string,
): Promise<Answer> {
  const sent = via.http(
    url,
    { ...init, headers: plainHeaders(init.headers), body: httpClientBody(init.body, via) },
    type,
  );
  const signal = init.signal ?? new AbortController().signal;
  let answer: AngularResponse;
  try {
    answer = (await firstValue(sent, signal, label)) as AngularResponse;
  } catch (error) {
    if (signal.aborted) throw new NetworkError(label, { cause: error });
    // Anything else is an interceptor's own.
    if ((error as AngularResponse | undefined)?.name !== 'HttpErrorResponse') throw error;
    answer = error as AngularResponse;
  }

  const { status, statusText, headers, error } = answer;
  const pairs = headers.keys().map((name): [string, string] => [name, headers.getAll(name)?.join(', ') ?? '']);
  const head: ResponseHead = { status, statusText, url: answer.url ?? url, headers: pairs };
  const hasFailed = answer.name === 'HttpErrorResponse';
  const body = hasFailed ? error : answer.body;
  let read = (): unknown => body ?? null;

  if (hasFailed && status < 300) {
    // Text that is not JSON is a SyntaxError from the fetch backend, and `{ error, text }` from the XHR one, which in
    // Node also trips over a byte-order mark. Any other failure with such a status is the connection's.
    const { name, text } = Object(error) as { name?: unknown; text?: unknown };
    if (!status || (typeof text !== 'string' && name !== 'SyntaxError'))
      throw new NetworkError(label, { cause: error });
    read = () => {
      if (typeof text === 'string') return parseJson(text);
      throw error;
    };
  }
  if (type === 'arraybuffer' && typeof Response === 'function') {
    return { response: bufferedResponse(head, body as ArrayBuffer | null), body };
  }
  // It has the members that a body which has been read can serve.
  return { response: new ParsedResponse(head, read) as unknown as Response, body };
}

function httpClientBody(body: RequestInit['body'], { json }: Via): unknown {
  if (typeof body === 'string' && body === json && /^[[{]/.test(body)) return JSON.parse(body);
  // HttpClient would make JSON of a typed array.
  return ArrayBuffer.isView(body) ? body.buffer.slice(body.byteOffset, body.byteOffset + body.byteLength) : body;
}
