import { kindOf, RefstoreError } from 'ngx-refstore/internal';
import { decodeText } from './decode-text';
import { parseJson } from './parse-json';
import { ParsedResponse } from './parsed-response';

declare const ngDevMode: unknown;

export type ResponseType = 'json' | 'text' | 'blob' | 'arraybuffer';

export async function readBody(response: Response, type: ResponseType): Promise<unknown> {
  // An interceptor may have given it a body.
  if (response.status === 204 && !(response instanceof ParsedResponse && response.read())) return null;
  if (type === 'text') return response.text();
  if (type !== 'json' && response instanceof ParsedResponse) return response.read();
  if (type === 'blob') return response.blob();
  if (type === 'arraybuffer') return response.arrayBuffer();
  try {
    // An overridden `fetchResponse` may give the platform's own, whose `json` refuses an empty body.
    const isOurs = response instanceof ParsedResponse || Object.hasOwn(response, 'json');
    return isOurs ? await response.json() : parseJson(await response.text());
  } catch (cause) {
    const contentType = response.headers.get('content-type') ?? 'no content type';
    const isUndecodable = Object.hasOwn(response, 'json') && (cause as Error).name === 'TypeError';
    const what = !isUndecodable ? 'JSON' : /charset=(?!"?utf-8)/i.test(contentType) ? 'valid text' : 'valid UTF-8';
    throw new RefstoreError(
      'INVALID_RESPONSE',
      `The answer from ${response.url} is not ${what} (${contentType}).`,
      (typeof ngDevMode === 'undefined' || !!ngDevMode) &&
        (isUndecodable
          ? 'Let the server send UTF-8, or name its charset in Content-Type.'
          : 'If it is a login page, the session has ended. If it is meant to be so, set responseType.'),
      { cause },
    );
  }
}

/**
 * Whether `readBody` has failed on words such as `OK`, and not on a page. Express calls both HTML, and Angular's fetch
 * backend keeps the text to itself; but a parser's complaint quotes how it starts, and no page is that short.
 */
export function isPlainText(error: unknown, { headers }: Response): boolean {
  const { name, message = '' } = Object(error instanceof RefstoreError && error.cause) as Partial<Error>;
  if (name !== 'SyntaxError' || /['"]\s*</.test(message)) return false;
  const isShort = Number(headers.get('content-length') ?? NaN) < 13;
  return isShort || /Unexpected (token|identifier)/.test(message) || !/html/.test(headers.get('content-type') ?? '');
}

/** The body of a refusal: parsed if it is JSON, else its text. */
export async function errorBody(body: unknown, { headers }: Response): Promise<unknown> {
  const kind = kindOf(body);
  const bytes = kind === 'Blob' && 'arrayBuffer' in (body as Blob) ? await (body as Blob).arrayBuffer() : body;
  const text = kindOf(bytes) === 'ArrayBuffer' ? decodeText(bytes as ArrayBuffer, headers.get('content-type')) : body;
  try {
    return typeof text === 'string' ? parseJson(text) : (text ?? null);
  } catch {
    return text;
  }
}
