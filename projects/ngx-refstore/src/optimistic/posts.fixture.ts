import { beginOptimistic, type EntityState, EntityStore, type EntityStoreOptions, type Id } from 'ngx-refstore';

export interface Author {
  _id: string;
  name: string;
}

export interface Post {
  _id: Id;
  title: string;
  votes: number;
  author?: string;
  refs?: { author?: Author };
}

export interface References {
  authors: Author[];
  site: { name: string; theme?: string };
  tags: string[];
}

export interface PostsState extends EntityState<Post, References> {
  unread: number;
}

export const post = (_id: Id): Post => ({ _id, title: String(_id).toUpperCase(), votes: 0, author: 'ann' });
export const vote = ({ votes }: Post) => ({ votes: votes + 1 });

export class Posts extends EntityStore<PostsState, Post, References> {
  constructor(options: EntityStoreOptions<Post, References> = {}) {
    super(
      { entities: ['a', 'b', 'c'].map(post), unread: 0 },
      { name: 'Posts', relations: { author: 'authors' }, ...options },
    );
    if (!options.referenceSources) this.updateReferences({ authors: [{ _id: 'ann', name: 'Ann' }] });
  }

  row(id: Id) {
    return this.getEntityById(id) as Post;
  }

  ids() {
    return this.entities()
      .map(({ _id }) => _id)
      .join(' ');
  }

  guess(...args: [id: Id, patch: Partial<Post> | typeof vote]) {
    return beginOptimistic(() => this.update(...args));
  }
}
