import { kindOf, RefstoreError } from 'ngx-refstore/internal';
import { ParsedResponse } from './parsed-response';

declare const ngDevMode: unknown;

export type ResponseType = 'json' | 'text' | 'blob' | 'arraybuffer';

/** As HttpClient reads it: no text is `null`, and a byte-order mark or an XSSI guard in front is skipped. */
export function parseJson(text: string): unknown {
  const json = text.replace(/^\uFEFF?(\)\]\}',?\n)?/, '');
  return json ? JSON.parse(json) : null;
}

export async function readBody(response: Response, type: ResponseType): Promise<unknown> {
  if (response.status === 204) return null;
  if (type === 'text') return response.text();
  if (type === 'blob') return response.blob();
  if (type === 'arraybuffer') return response.arrayBuffer();
  try {
    return response instanceof ParsedResponse ? await response.json() : parseJson(await response.text());
  } catch (cause) {
    const contentType = response.headers.get('content-type') ?? 'no content type';
    throw new RefstoreError(
      'INVALID_RESPONSE',
      `The answer from ${response.url} is not JSON (${contentType}).`,
      (typeof ngDevMode === 'undefined' || !!ngDevMode) &&
        'If it is a login page, the session has ended. If it is meant to be so, set responseType.',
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
export async function errorBody(body: unknown): Promise<unknown> {
  const kind = kindOf(body);
  let text = body;
  if (kind === 'ArrayBuffer') text = new TextDecoder().decode(body as ArrayBuffer);
  if (kind === 'Blob' && 'text' in (body as Blob)) text = await (body as Blob).text();
  try {
    return typeof text === 'string' ? parseJson(text) : (text ?? null);
  } catch {
    return text;
  }
}
