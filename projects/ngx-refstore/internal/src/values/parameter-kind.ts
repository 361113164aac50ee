/** What a list's parameter is for. `number`, `offset` and `cursor` say where a page starts, and `size` how long it is. */
export type ParameterKind = 'number' | 'offset' | 'cursor' | 'size' | 'sort' | 'search';

// The spellings of Django, Spring, Rails, Laravel, JSON:API, OData and json-server, in lower case and without
// punctuation: `page[size]`, `page_size` and `pageSize` are one.
const SPELLINGS: readonly (readonly [ParameterKind, RegExp])[] = [
  ['number', /^(current)?page(number|num|no|index)?$/],
  ['offset', /^((page)?offset|skip(count)?|startindex)$/],
  ['cursor', /^((page)?cursor|(page|next|skip|continuation)token|startingafter|endingbefore|page(after|before))$/],
  ['size', /^((page)?(size|limit)|(items)?per(page)?|top|take|maxresults)$/],
  ['sort', /^((sort|order)(by|field|order|dir|direction)?|ordering|dir|direction)$/],
  ['search', /^(q|query|search(term|text)?|keywords?)$/],
];

/** Goes by the name, and by the value where that must be a number: `page=about` and `top=true` turn no pages. */
export function parameterKind(name: string, value: unknown): ParameterKind | undefined {
  const plain = { _start: 'offset', _end: 'limit', 'q[s]': 'sort' }[name] ?? name;
  const letters = String(plain)
    .toLowerCase()
    .replace(/[^a-z]/g, '');
  const kind = SPELLINGS.find(([, spelling]) => spelling.test(letters))?.[0];
  const counts = kind === 'number' || kind === 'offset' || kind === 'size';
  return counts && !/^\d+$/.test(String(value)) ? undefined : kind;
}
