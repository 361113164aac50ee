export interface ResponseHead {
  readonly status: number;
  readonly statusText: string;
  readonly url: string;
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
  readonly ok: boolean;
  readonly headers: Pick<Headers, 'get' | 'has'>;
  readonly #read: () => unknown;

  /** `read` throws if the body was meant to be JSON, and was not. */
  constructor({ status, statusText, url, headers }: ResponseHead, read: () => unknown) {
    this.status = status;
    this.statusText = statusText;
    this.url = url;
    this.ok = status >= 200 && status < 300;
    this.headers = typeof Headers === 'function' ? new Headers(headers) : headerMap(headers);
    this.#read = read;
  }

  async json(): Promise<unknown> {
    return this.#read();
  }

  async text(): Promise<string> {
    const body = this.#read() ?? '';
    return typeof body === 'string' ? body : JSON.stringify(body);
  }

  async blob(): Promise<unknown> {
    return this.#read();
  }

  async arrayBuffer(): Promise<unknown> {
    return this.#read();
  }

  clone(): this {
    return this;
  }
}

/** A real `Response` around bytes that have all arrived. */
export function bufferedResponse(head: ResponseHead, bytes: ArrayBuffer | null): Response {
  // A status such as 204 may have no body, not even an empty one.
  const response = new Response(bytes?.byteLength ? bytes : null, head);
  return Object.defineProperty(response, 'url', { value: head.url });
}

function headerMap(pairs: [string, string][]): Pick<Headers, 'get' | 'has'> {
  const values = new Map(pairs.map(([name, value]) => [name.toLowerCase(), value]));
  return { get: (name) => values.get(name.toLowerCase()) ?? null, has: (name) => values.has(name.toLowerCase()) };
}
