import { RefstoreError } from './refstore-error';
import { describeValue } from './describe-value';
import { isPlainObject, isRecord } from './fields';

declare const ngDevMode: unknown;

/**
 * JSON with the keys of objects sorted, for use as a key. Throws for what JSON would lose, since two different values
 * would then share a key. `subject` names the user of the key, and `leaf` may rewrite what is no object.
 */
export function stableJson(value: unknown, subject: string, leaf?: (value: unknown) => unknown): string {
  const lose = (what: string): never => {
    throw new RefstoreError(
      'INVALID_ARGUMENT',
      `${subject}: an argument holds ${what}, which cannot be part of a key.`,
      (typeof ngDevMode === 'undefined' || !!ngDevMode) &&
        'Pass plain data, or say how to make the key with key or argsKey.',
    );
  };
  const parents: unknown[] = [];

  function write(given: unknown): string | undefined {
    const { toJSON } = Object(given) as { toJSON?: unknown };
    const plain: unknown = typeof toJSON === 'function' ? toJSON.call(given) : given;
    if (typeof plain === 'function' || typeof plain === 'symbol') return lose(describeValue(plain));
    if (typeof plain !== 'object' || !plain) {
      const item = leaf ? leaf(plain) : plain;
      return typeof item === 'bigint' || typeof item === 'number' ? String(item) : JSON.stringify(item);
    }
    if (parents.includes(plain)) return lose('a cycle');
    // An instance without fields keeps its state where JSON cannot see it.
    const isData = Array.isArray(plain) || (isRecord(plain) && (isPlainObject(plain) || Object.keys(plain).length > 0));
    if (!isData) return lose(describeValue(plain));

    parents.push(plain);
    const text = Array.isArray(plain) ? `[${plain.map((item) => write(item) ?? 'null').join()}]` : writeFields(plain);
    parents.pop();
    return text;
  }

  function writeFields(fields: object): string {
    const members = Object.keys(fields)
      .sort()
      .flatMap((key) => {
        const text = write(Reflect.get(fields, key));
        return text === undefined ? [] : `${JSON.stringify(key)}:${text}`;
      });
    return `{${members.join()}}`;
  }

  return write(value) ?? 'null';
}
