import { restPath } from './rest-path';

/** `GET /tasks?q=a`, then the name in quotes if there is one, then a read's body. */
export function restKey(method: string, url: string, name: string | undefined, body: string | undefined): string {
  return [method, withoutSpaces(url), name && `#${JSON.stringify(name)}`, body].filter(Boolean).join(' ');
}

export function isRestKey(
  key: string,
  method: string,
  prefix: string,
  path: string,
  name: string | undefined,
): boolean {
  const [, keyMethod, url = '', keyName] = /^(\S+) ([^ ]*)(?: #("(?:[^"\\]|\\.)*"))?/.exec(key) ?? [];
  const start = withoutSpaces(prefix);
  return (
    keyMethod === method &&
    keyName === (name ? JSON.stringify(name) : undefined) &&
    url.startsWith(start) &&
    restPath(withoutSpaces(path)).matches(url.slice(start.length).split('?')[0])
  );
}

/** Spaces part a key. */
function withoutSpaces(url: string): string {
  return url.replaceAll(' ', '%20');
}
