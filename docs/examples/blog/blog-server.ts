import { Injectable, signal } from '@angular/core';
import { NetworkError } from 'ngx-refstore/endpoint';
import { firstValueFrom, timer } from 'rxjs';

interface Fields {
  title: string;
  body: string;
  tags: string[];
}

interface Row extends Fields {
  slug: string;
  likes: number;
  createdAt: string;
}

const slugOf = (title: string): string =>
  title
    .toLowerCase()
    .match(/[\p{L}\d]+/gu)
    ?.join('-') ?? '';
const refusal = (status: number, message: string): Response =>
  Response.json({ message }, { status });

const SEED: Fields[] = [
  { title: 'A first loaf', body: 'Flat, sour and gone by noon.', tags: ['food'] },
  {
    title: 'The night train',
    body: 'Asleep in Vienna, awake in Venice.',
    tags: ['travel'],
  },
  {
    title: 'Tomatoes in pots',
    body: 'They ask for sun, and forgive the rest.',
    tags: ['garden', 'food'],
  },
  { title: 'Packing light', body: 'Lay it all out, then take half.', tags: ['travel'] },
  { title: 'Soup for a week', body: 'It is at its best on Wednesday.', tags: ['food'] },
  {
    title: 'Pruning roses',
    body: 'Cut above a bud that faces outwards.',
    tags: ['garden'],
  },
  {
    title: 'Lisbon by bakery',
    body: 'Seven hills, and a custard tart on each.',
    tags: ['travel', 'food'],
  },
];

/** Stands in for an ordinary backend, which knows nothing of the cache. */
@Injectable({ providedIn: 'root' })
export class BlogServer {
  readonly refusesLikes = signal(false);
  readonly requests = signal<string[]>([]);
  /** The database, oldest first. */
  readonly rows = signal<Row[]>(
    SEED.map((fields, index) => ({
      ...fields,
      slug: slugOf(fields.title),
      likes: (index * 5 + 3) % 11,
      createdAt: new Date(Date.UTC(2025, index, 3 + index * 4, 12)).toISOString(),
    })),
  );

  async answer(url: string, { method = 'GET', body }: RequestInit): Promise<Response> {
    const request = `${method} ${url}`;
    this.requests.update((requests) => [...requests.slice(-2), request]);
    await firstValueFrom(timer(method === 'GET' ? 300 : 700));

    const fields = body ? JSON.parse(String(body)).post : undefined;
    const response = this.route(method, new URL(url, location.origin), fields);
    if (response.ok) return response;
    throw new NetworkError(request, { response, body: await response.json() });
  }

  private route(method: string, url: URL, fields: Fields): Response {
    const [slug, action] = url.pathname.split('/').slice(3).map(decodeURIComponent);
    if (!slug)
      return method === 'GET' ? this.list(url.searchParams) : this.save(fields);

    const post = this.rows().find((row) => row.slug === slug);
    if (!post) return refusal(404, 'No such post');
    if (action === 'likes') {
      if (this.refusesLikes()) return refusal(429, 'Too many likes');
      return this.replace(post, { ...post, likes: post.likes + 1 });
    }
    if (method === 'GET') return Response.json({ post });
    if (method !== 'DELETE') return this.save({ ...post, ...fields }, post);

    this.rows.update((rows) => rows.filter((row) => row !== post));
    return new Response(null, { status: 204 });
  }

  private list(query: URLSearchParams): Response {
    const tag = query.get('tag');
    const offset = Number(query.get('offset'));
    const found = this.rows()
      .filter(({ tags }) => !tag || tags.includes(tag))
      .reverse();
    const posts = found
      .slice(offset, offset + Number(query.get('limit') ?? 20))
      .map(({ slug, title, tags, likes, createdAt }) => ({
        slug,
        title,
        tags,
        likes,
        createdAt,
      }));
    return Response.json({ posts, count: found.length });
  }

  private save({ title, body, tags }: Fields, old?: Row): Response {
    const slug = slugOf(title);
    const errors: Record<string, string[]> = {};
    if (!slug) errors['title'] = ['needs a word'];
    if (this.rows().some((row) => row !== old && row.slug === slug))
      errors['title'] = ['is already taken'];
    if (body.trim().length < 10) errors['body'] = ['needs at least 10 characters'];
    if (Object.keys(errors).length) return Response.json({ errors }, { status: 422 });

    const saved = {
      slug,
      title: title.trim(),
      body: body.trim(),
      tags: [...tags].sort(),
    };
    if (old) return this.replace(old, { ...old, ...saved });

    const post = { ...saved, likes: 0, createdAt: new Date().toISOString() };
    this.rows.update((rows) => [...rows, post]);
    return Response.json({ post }, { status: 201 });
  }

  private replace(old: Row, post: Row): Response {
    this.rows.update((rows) => rows.map((row) => (row === old ? post : row)));
    return Response.json({ post });
  }
}
