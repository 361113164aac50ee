import { copyRecord, equalValues, isPlainObject, isRecord } from 'ngx-refstore/internal';

/**
 * Signal Forms tracks an object in an array by writing a symbol on it. So a model lends copies of such objects, and
 * takes the marks off what it writes. Everything that leads to no such object keeps its identity, both ways.
 */
export class ItemCopies {
  readonly #copies = new WeakMap<object, object>();
  readonly #originals = new WeakMap<object, object>();
  /** An edited item's next copy must bear its marks, or its field would be made anew, and lose the focus. */
  readonly #marks = new WeakMap<object, object>();

  lend<T>(value: T): T {
    return (isRecord(value) || isCopyable(value) ? this.#lend(value, false) : value) as T;
  }

  takeBack<T>(value: T): T {
    return (isRecord(value) || isCopyable(value) ? this.#takeBack(value, new Map()) : value) as T;
  }

  #lend(value: object, isItem: boolean): object {
    let copy = this.#copies.get(value);
    if (!copy) {
      // Ends a cycle.
      this.#copies.set(value, value);
      copy = mapMembers(value, (member) => this.#lend(member, Array.isArray(value)));
    }
    if (copy === value && isItem && !Array.isArray(value)) copy = shallowCopy(value);
    if (copy !== value) this.#originals.set(Object.assign(copy, this.#marks.get(value)), value);
    this.#copies.set(value, copy);
    return copy;
  }

  #takeBack(value: object, seen: Map<object, object>): object {
    const known = seen.get(value);
    if (known) return known;
    const original = this.#originals.get(value);
    seen.set(value, original ?? value);

    let clean = mapMembers(value, (member) => this.#takeBack(member, seen));
    const marks = Object.getOwnPropertySymbols(value).filter((key) => typeof Reflect.get(value, key) === 'symbol');
    if (marks.length) {
      clean = shallowCopy(clean);
      for (const key of marks) Reflect.deleteProperty(clean, key);
      this.#marks.set(clean, Object.fromEntries(marks.map((key) => [key, Reflect.get(value, key)])));
    }
    if (original && equalValues(original, clean)) clean = original;
    seen.set(value, clean);
    return clean;
  }
}

/** An instance of any other class may have hidden state, which a copy would lack. */
function isCopyable(value: unknown): value is object {
  return Array.isArray(value) || isPlainObject(value) || value instanceof Date;
}

function shallowCopy(value: object, changes?: object): object {
  if (value instanceof Date) return new Date(value);
  return Array.isArray(value) ? Object.assign([...(value as unknown[])], changes) : copyRecord(value, changes);
}

/** The same object, unless a member changes. */
function mapMembers(value: object, map: (member: object) => object): object {
  const changes = Object.entries(value).flatMap(([key, member]: [string, unknown]) => {
    const mapped = isCopyable(member) ? map(member) : member;
    return Object.is(mapped, member) ? [] : [[key, mapped] as const];
  });
  return changes.length ? shallowCopy(value, Object.fromEntries(changes)) : value;
}
