import { inject } from '@angular/core';
import { createResource, isNetworkError } from 'ngx-refstore/endpoint';
import { Entity } from 'ngx-refstore/schema';
import { BlogServer } from './blog-server';

/** A post as the list has it. */
export class BlogPost extends Entity {
  static override readonly key = 'blogPosts';
  static override schema = { createdAt: Date };

  slug = '';
  title = '';
  tags: string[] = [];
  likes = 0;
  createdAt = new Date(0);

  override pk(): string {
    return this.slug;
  }
}

/** The same record, once its body has come. */
export class FullBlogPost extends BlogPost {
  body = '';

  static override validate(record: Partial<FullBlogPost>): string | undefined {
    return record.body === undefined ? 'it has no body' : undefined;
  }
}

export type BlogDraft = Pick<FullBlogPost, 'title' | 'body' | 'tags'>;

export const BlogResource = createResource({
  path: '/blog/posts/:slug',
  schema: BlogPost,
  body: {} as BlogDraft,
  searchParams: {} as { limit: number; offset: number; tag?: string },
  envelope: { record: 'post', list: 'posts', total: 'count', body: 'post' },
  compare: (a, b) => b.createdAt.getTime() - a.createdAt.getTime(),
  // Keeps the requests in this page. Without it, they go through HttpClient.
  fetchResponse: (url, init) => inject(BlogServer).answer(url, init),
})
  .extend('like', {
    path: '/blog/posts/:slug/likes',
    method: 'POST',
    body: undefined,
    getOptimisticResponse(snap, { slug }) {
      const post = snap.get(BlogPost, { slug });
      if (!post) throw snap.abort;
      return { slug, likes: post.likes + 1 };
    },
  })
  .extend('get', { schema: FullBlogPost });

type FieldErrors = Partial<Record<keyof BlogDraft, string[]>>;

export function fieldErrors(error: unknown): FieldErrors | undefined {
  return isNetworkError<{ errors: FieldErrors }>(error, 422)
    ? error.body.errors
    : undefined;
}
