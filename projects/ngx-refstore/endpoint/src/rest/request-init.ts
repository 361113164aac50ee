import { type Fields, isRecord, kindOf } from 'ngx-refstore/internal';

export type PlainHeaders = Record<string, string>;

/** Works without the `Headers` class, which jsdom tests lack. Of two spellings of a name, the later one counts. */
export function plainHeaders(headers: HeadersInit = {}): PlainHeaders {
  const pairs = Symbol.iterator in headers ? [...(headers as Iterable<[string, string]>)] : Object.entries(headers);
  const byName = new Map(pairs.map((pair) => [pair[0].toLowerCase(), pair]));
  return Object.fromEntries([...byName.values()].filter(([, value]) => value !== undefined && value !== null));
}

/** URLSearchParams, or Angular's HttpParams, which is known by its methods. The text of either is the form. */
export function isForm(body: unknown): boolean {
  const { getAll, appendAll } = Object(body) as Fields;
  return kindOf(body) === 'URLSearchParams' || (typeof getAll === 'function' && typeof appendAll === 'function');
}

/** Whether a body's own members are what is sent. Those of HttpParams are its internals. */
export function isFields(body: unknown): body is Fields {
  return isRecord(body) && !isForm(body);
}

/** Whether a body is sent as JSON. Text, and what the platform can send by itself, go as they are. */
export function goesAsJson(body: unknown): boolean {
  return (
    isFields(body) ||
    Array.isArray(body) ||
    body === null ||
    body instanceof Date ||
    /^(number|boolean)$/.test(typeof body)
  );
}

export function withBody(init: RequestInit, body: unknown): RequestInit {
  const headers = plainHeaders(init.headers);
  if (body === undefined) return { ...init, headers: without(headers, 'content-type') };
  if (goesAsJson(body)) {
    return {
      ...init,
      body: JSON.stringify(body),
      headers: plainHeaders({ 'Content-Type': 'application/json', ...headers }),
    };
  }
  // Only the platform knows a form's boundary.
  if (kindOf(body) === 'FormData')
    return { ...init, body: body as FormData, headers: without(headers, 'content-type') };
  // HttpClient would call it JSON.
  const form = isForm(body) && { 'Content-Type': 'application/x-www-form-urlencoded;charset=UTF-8' };
  return { ...init, body: body as BodyInit, headers: plainHeaders({ ...form, ...headers }) };
}

function without(headers: PlainHeaders, name: string): PlainHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([key]) => key.toLowerCase() !== name));
}
