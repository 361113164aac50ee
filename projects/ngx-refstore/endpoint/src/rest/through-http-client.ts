import { isPlainObject, kindOf } from 'ngx-refstore/internal';
import type { HttpTransport, Wire } from '../any-endpoint';
import { firstValue } from '../first-value';
import { decodeText } from './decode-text';
import { NetworkError } from './network-error';
import { parseJson } from './parse-json';
import { bufferedResponse, ParsedResponse } from './parsed-response';
import { plainHeaders } from './request-init';
import type { ResponseType } from './response-body';

export interface Via {
  readonly http: HttpTransport;
  /** The body, if we made it of JSON: interceptors are then shown the data and not the text. */
  readonly json: string | undefined;
  /** Hears of a response that an interceptor gives before the server's. */
  readonly early: ((response: Response) => void) | undefined;
  isUsed?: boolean;
}

export interface Answer {
  readonly response: Response;
  readonly body: unknown;
  /** What an interceptor threw. With it, the request has failed whatever the status. */
  readonly cause?: unknown;
}

/** An `HttpResponse` or an `HttpErrorResponse`. */
interface AngularResponse {
  readonly status: number;
  readonly statusText: string;
  readonly url: string | null;
  readonly redirected?: boolean;
  readonly headers: { keys(): string[]; getAll(name: string): string[] | null };
  readonly body?: unknown;
  readonly error?: unknown;
}

/** Sends a request through the application's HttpClient, and gives its outcome in the terms of `fetch`. */
export async function throughHttpClient(
  url: string,
  init: RequestInit,
  type: ResponseType,
  via: Via,
  label: string,
): Promise<Answer> {
  function answerOf(answer: AngularResponse, body = answer.body ?? null, read?: () => unknown): Answer {
    const { status, statusText, headers } = answer;
    const head = {
      status,
      statusText,
      url: answer.url ?? url,
      redirected: answer.redirected ?? isElsewhere(answer.url, wire.url),
      headers: headers.keys().map((name): [string, string] => [name, headers.getAll(name)?.join(', ') ?? '']),
    };
    // An interceptor may have put anything in the place of the bytes.
    const isBytes = type === 'arraybuffer' && !read && (body === null || kindOf(body) === 'ArrayBuffer');
    if (isBytes && typeof Response === 'function') {
      return { response: bufferedResponse(head, body as ArrayBuffer | null), body };
    }
    // It has the members that a body which has been read can serve.
    return { response: new ParsedResponse(head, read ?? (() => body), type === 'json') as unknown as Response, body };
  }

  const wire: Wire = {
    decode: decodeText,
    early: (answer) => via.early?.(answerOf(answer as AngularResponse).response),
  };
  via.isUsed = true;
  const options = { ...init, headers: plainHeaders(init.headers), body: httpClientBody(init.body, via) };
  const signal = init.signal ?? new AbortController().signal;
  try {
    return answerOf((await firstValue(via.http(url, options, type, wire), signal, label)) as AngularResponse);
  } catch (cause) {
    if (signal.aborted || nameOf(cause) === 'TimeoutError') throw new NetworkError(label, { cause });
    // Anything else is an interceptor's own.
    if (nameOf(cause) !== 'HttpErrorResponse') throw cause;
    const failure = cause as AngularResponse;
    const { status, error } = failure;
    const isBackends = cause === wire.failure;

    // Text that is not JSON is a SyntaxError from the fetch backend, and `{ error, text }` from the XHR one, which in
    // Node also trips over a byte-order mark.
    const { error: inner, text } = Object(error) as { error?: unknown; text?: unknown };
    if (status && status < 300 && [error, inner].some((each) => nameOf(each) === 'SyntaxError')) {
      return answerOf(failure, error, () => {
        if (typeof text === 'string') return parseJson(text);
        throw error;
      });
    }
    // Any other failure of the backend's with such a status is the connection's.
    if (!status || (status < 300 && isBackends)) {
      throw new NetworkError(label, { cause: error, body: !isBackends && isPlainObject(error) ? error : null });
    }
    return { ...answerOf(failure, error), ...(!isBackends && { cause }) };
  }
}

function nameOf(error: unknown): unknown {
  return (error as Partial<Error> | undefined)?.name;
}

/** The XHR backend does not say that it was redirected, but it says where it ended. */
function isElsewhere(ended: string | null, sent: string | undefined): boolean {
  if (!sent || !ended || !/^https?:/.test(ended) || ended === sent) return false;
  return new URL(sent, globalThis.document?.baseURI ?? ended).href.split('#')[0] !== ended;
}

function httpClientBody(body: RequestInit['body'], { json }: Via): unknown {
  if (typeof body === 'string' && body === json && /^[[{]/.test(body)) return JSON.parse(body);
  // HttpClient would make JSON of a typed array.
  return ArrayBuffer.isView(body) ? body.buffer.slice(body.byteOffset, body.byteOffset + body.byteLength) : body;
}
