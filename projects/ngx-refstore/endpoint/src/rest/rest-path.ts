import { assertExactId, describeValue, ensure, type Fields, RefstoreError } from 'ngx-refstore/internal';
import { compile, parse, pathToRegexp, type Token, type TokenData } from 'path-to-regexp';

declare const ngDevMode: unknown;

interface Parameter {
  readonly name: string;
  readonly isWildcard: boolean;
  readonly isOptional: boolean;
}

// Paths are literals in the source, so there are only so many.
const paths = /* @__PURE__ */ new Map<string, RestPath>();

export function restPath(path: string): RestPath {
  return ensure(paths, path, () => new RestPath(path));
}

/** A path with parameters, in the syntax of path-to-regexp. */
export class RestPath {
  readonly parameters: readonly Parameter[];
  readonly #path: string;
  readonly #fill: (values: Record<string, string | string[]>) => string;
  readonly #pattern: RegExp;

  constructor(path: string) {
    this.#path = path;
    let data: TokenData;
    try {
      data = parse(path);
      this.#pattern = pathToRegexp(data, { sensitive: true, trailing: false }).regexp;
    } catch (cause) {
      throw new RefstoreError(
        'INVALID_ARGUMENT',
        `The path ${describeValue(path)} is not valid.`,
        (typeof ngDevMode === 'undefined' || !!ngDevMode) &&
          'It takes :id, {/:optional} and *rest. A host goes into urlPrefix, and a query into the parameters.',
        { cause },
      );
    }
    this.parameters = parametersIn(data.tokens, false);
    this.#fill = compile(data);
  }

  /** The path with its values in it, and the parameters that it does not name. */
  fill(params: Fields): { pathname: string; search: Fields } {
    const values = this.parameters.flatMap(({ name, isWildcard, isOptional }) => {
      const value = params[name];
      if (isOptional && (value === undefined || value === null)) return [];
      if (!isWildcard) return [[name, this.#segment(name, value)]];
      const parts =
        typeof value === 'string' ? value.split('/') : Array.isArray(value) && value.length ? value : [value];
      return [[name, parts.map((part) => this.#segment(name, part))]];
    });
    return { pathname: this.#fill(Object.fromEntries(values)), search: this.search(params) };
  }

  search(params: Fields): Fields {
    return Object.fromEntries(
      Object.entries(params).filter(([key]) => !this.parameters.some(({ name }) => name === key)),
    );
  }

  matches(pathname: string): boolean {
    return this.#pattern.test(pathname);
  }

  /** An empty segment, `.` and `..` would send the request to another resource, encoded or not. */
  #segment(name: string, value: unknown): string {
    assertExactId(value, () => `${this.#path}: the parameter "${name}"`);
    const isScalar = ['string', 'boolean', 'bigint'].includes(typeof value) || Number.isFinite(value);
    if (isScalar && !/^\.{0,2}$/.test(String(value))) return String(value);
    throw new RefstoreError(
      'INVALID_PARAMETER',
      `${this.#path}: the parameter "${name}" is ${describeValue(value)}, which cannot stand in a path.`,
      (typeof ngDevMode === 'undefined' || !!ngDevMode) && 'To wait for a value, pass null in place of the parameters.',
    );
  }
}

function parametersIn(tokens: readonly Token[], isOptional: boolean): Parameter[] {
  return tokens.flatMap((token) => {
    if (token.type === 'text') return [];
    if (token.type === 'group') return parametersIn(token.tokens, true);
    return { name: token.name, isWildcard: token.type === 'wildcard', isOptional };
  });
}

/** The parameter of an address that stands where another has its last, if it starts as that one does. */
export function parameterAt(address: string, other: string): string | undefined {
  const parameter = /(?<=\/):([\w$]+)/g;
  const [own, start] = [address, other].map((each) => each.replace(parameter, ':').replace(/\/?$/, '/'));
  return own.startsWith(start) ? [...address.matchAll(parameter)][start.split('/:').length - 2]?.[1] : undefined;
}
