import { Entity } from 'ngx-refstore/schema';

export class Post extends Entity {
  static override key = 'posts';
  id = 0;
  title = '';
  body = '';
  status = '';
  author = 0;
  rank = 0;
}

export type Field = 'title' | 'body' | 'status' | 'author' | 'rank';

/** Seeded choices, and the posts that are made of them. */
export function dice(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1);
  const below = (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = <T>(values: readonly T[]) => values[below(values.length)];
  const fields = () => ({
    title: `${pick(['tea', 'milk', 'green tea', 'coffee'])} ${below(1000)}`,
    body: `text ${below(1000)}`,
    status: pick(['open', 'done']),
    author: 1 + below(3),
    rank: below(100),
  });
  const posts = (length: number) => Array.from({ length }, (_, index) => ({ id: index + 1, ...fields() }));
  return { below, pick, fields, posts };
}
