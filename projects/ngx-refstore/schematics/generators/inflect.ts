// Enough English for a first draft of a type's name and a URL. Both functions take dashed lower-case words, change only
// the last, and leave one alone that already has the form asked for.

const IRREGULAR = new Map([
  ['person', 'people'],
  ['child', 'children'],
  ['analysis', 'analyses'],
  ['quiz', 'quizzes'],
  ...['alias', 'bonus', 'bus', 'campus', 'status'].map((word) => [word, `${word}es`] as const),
  ...['api', 'cache', 'cookie', 'menu', 'movie', 'sku'].map((word) => [word, `${word}s`] as const),
  ...['data', 'feedback', 'media', 'news', 'series', 'staff'].map((word) => [word, word] as const),
]);

export function singular(words: string): string {
  return words.replace(/[^-]+$/, (word) => {
    for (const forms of IRREGULAR) if (forms.includes(word)) return forms[0];
    if (/..ies$/.test(word)) return word.replace(/ies$/, 'y');
    if (/(ss|sh|ch|x)es$/.test(word)) return word.replace(/es$/, '');
    return word.replace(/(?<=[^siu])s$/, '');
  });
}

export function plural(words: string): string {
  return words.replace(/[^-]+$/, (word) => {
    const one = singular(word);
    if (one !== word) return word;
    return IRREGULAR.get(word) ?? `${word.replace(/(?<=[^aeiou])y$/, 'ie').replace(/(s|sh|ch|x)$/, '$1e')}s`;
  });
}
