import type { RestPath } from './rest-path';

/** `GET /tasks?q=a`, then the name in quotes if there is one, then a read's body. */
export function restKey(method: string, url: string, name: string | undefined, body: string | undefined): string {
  return [method, url.replaceAll(' ', '%20'), name && `#${JSON.stringify(name)}`, body].filter(Boolean).join(' ');
}

export function isRestKey(
  key: string,
  method: string,
  prefix: string,
  path: RestPath,
  name: string | undefined,
): boolean {
  const [, keyMethod, url = '', keyName] = /^(\S+) ([^\s?]*)\S*(?: #("(?:[^"\\]|\\.)*"))?/.exec(key) ?? [];
  return (
    keyMethod === method &&
    keyName === (name ? JSON.stringify(name) : undefined) &&
    url.startsWith(prefix) &&
    path.matches(url.slice(prefix.length))
  );
}
