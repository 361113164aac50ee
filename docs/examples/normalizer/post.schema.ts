import { buildSchema, entity } from 'ngx-refstore/schema';

interface User {
  id: string;
  name: string;
}

interface Post {
  id: string;
  author: User;
  likedBy: User[];
}

const user = buildSchema(entity<User>().id('id').name('users'));

export const post = buildSchema(
  entity<Post>().id('id').name('posts').prop('author', user).prop('likedBy', user),
);
