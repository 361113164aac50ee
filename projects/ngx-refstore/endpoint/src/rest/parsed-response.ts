import { kindOf } from 'ngx-refstore/internal';
import { decodeText } from './decode-text';
import { parseJson } from './parse-json';

export interface ResponseHead {
  readonly status: number;
  readonly statusText: string;
  readonly url: string;
  readonly redirected: boolean;
  readonly headers: [string, string][];
}

/**
 * A `Response` whose body HttpClient has read already. A real one would have to be parsed a second time, and jsdom
 * tests have no such class.
 */
export class ParsedResponse {
  readonly status: number;
  readonly statusText: string;
  readonly url: string;
  readonly redirected: boolean;
  readonly ok: boolean;
  readonly headers: Pick<Headers, 'get' | 'has'>;
  /** The body as the interceptors left it. It throws if that was meant to be JSON, and was not. */
  readonly read: () => unknown;
  readonly #isJson: boolean;

  constructor({ status, statusText, url, redirected, headers }: ResponseHead, read: () => unknown, isJson: boolean) {
    this.status = status;
    this.statusText = statusText;
    this.url = url;
    this.redirected = redirected;
    this.ok = status >= 200 && status < 300;
    this.headers = typeof Headers === 'function' ? new Headers(headers) : headerMap(headers);
    this.read = read;
    this.#isJson = isJson;
  }

  async json(): Promise<unknown> {
    const body = this.read();
    if (isBytes(body)) return parseJson(decodeText(await this.arrayBuffer(), this.headers.get('content-type'), true));
    return typeof body === 'string' && !this.#isJson ? parseJson(body) : body;
  }

  async text(): Promise<string> {
    const body = this.read() ?? '';
    if (isBytes(body)) return decodeText(await this.arrayBuffer(), this.headers.get('content-type'));
    return typeof body === 'string' ? body : JSON.stringify(body);
  }

  async blob(): Promise<Blob> {
    const body = this.read();
    if (kindOf(body) === 'Blob') return body as Blob;
    return new Blob([isBytes(body) ? body : await this.text()], { type: this.headers.get('content-type') ?? '' });
  }

  async arrayBuffer(): Promise<ArrayBuffer> {
    const body = this.read();
    return kindOf(body) === 'ArrayBuffer' ? (body as ArrayBuffer) : (await this.blob()).arrayBuffer();
  }

  clone(): this {
    return this;
  }
}

/** A real `Response` around bytes that have all arrived. Unlike the platform's, it minds their charset. */
export function bufferedResponse(head: ResponseHead, bytes: ArrayBuffer | null): Response {
  // A status such as 204 may have no body, not even an empty one.
  const response = new Response(bytes?.byteLength ? bytes : null, head);
  const parsed = new ParsedResponse(head, () => bytes, false);
  return Object.defineProperties(response, {
    url: { value: head.url },
    redirected: { value: head.redirected },
    text: { value: () => parsed.text() },
    json: { value: () => parsed.json() },
    clone: { value: () => bufferedResponse(head, bytes) },
  });
}

function isBytes(body: unknown): body is Blob | ArrayBuffer {
  return /^(Blob|ArrayBuffer)$/.test(kindOf(body));
}

export function headerMap(pairs: [string, string][]): Pick<Headers, 'get' | 'has'> {
  const values = new Map(pairs.map(([name, value]) => [name.toLowerCase(), value]));
  return { get: (name) => values.get(name.toLowerCase()) ?? null, has: (name) => values.has(name.toLowerCase()) };
}
