/** A request that got no answer (`status` 0, with a `cause`), one outside 2xx, or one that an interceptor refused. */
export class NetworkError extends Error {
  override readonly name = 'NetworkError';
  readonly status: number;
  /** The answer's body: parsed if it is JSON, else its text, and `null` if it is empty. */
  readonly body: unknown;
  readonly response: Response | undefined;

  /** @param request - Names the request in the message, such as `GET /tasks`. */
  constructor(
    request: string,
    outcome: { response: Response; body: unknown; cause?: unknown } | { cause: unknown; body?: unknown },
  ) {
    const answer = 'response' in outcome ? outcome : undefined;
    const what = answer ? `was answered with status ${answer.response.status}` : 'got no whole answer';
    super(`${request} ${what}.`, 'cause' in outcome ? outcome : undefined);
    this.status = answer?.response.status ?? 0;
    this.body = outcome.body ?? null;
    this.response = answer?.response;
  }
}

/** Whether an error is a `NetworkError`, and has this status or one of these. `Body` is taken on trust. */
export function isNetworkError<Body = unknown>(
  error: unknown,
  status?: number | readonly number[],
): error is NetworkError & { readonly body: Body } {
  return error instanceof NetworkError && (status === undefined || [status].flat().includes(error.status));
}

/** `false` for an answer that would only come again, or the wait in ms that `Retry-After` asks for. */
export function retryAfter(error: unknown): number | false | undefined {
  if (!(error instanceof NetworkError)) return undefined;
  const { status, response } = error;
  if (status >= 200 && status < 500 && status !== 408 && status !== 429) return false;
  const header = response?.headers.get('retry-after')?.trim() ?? '';
  if (/^\d+$/.test(header)) return Number(header) * 1000;
  // `Date.parse` would make a date of almost anything. HTTP has three forms, all in GMT, though one does not say so.
  const isDate = /^[A-Z][a-z]{2,8},? [\w -]+ \d\d:\d\d:\d\d (GMT|\d{4})$/.test(header);
  const wait = isDate ? Date.parse(header.replace(/(\d)$/, '$1 GMT')) - Date.now() : NaN;
  return Number.isNaN(wait) ? undefined : Math.max(wait, 0);
}
