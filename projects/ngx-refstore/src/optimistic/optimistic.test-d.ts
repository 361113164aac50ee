import type { Signal } from '@angular/core';
import { expectTypeOf } from 'expect-type';
import { beginOptimistic, optimistic, selectPending, Store } from 'ngx-refstore';
import type { Observable } from 'rxjs';
import { type Post, Posts } from './posts.fixture';

declare const request: Observable<Post>;
const store = new Posts();

const saving = request.pipe(
  optimistic(
    () => store.remove('a'),
    (answer) => expectTypeOf(answer).toEqualTypeOf<Post>(),
  ),
);
expectTypeOf(saving).toEqualTypeOf<Observable<Post>>();
expectTypeOf(request.pipe(optimistic(() => store.remove('a')))).toEqualTypeOf<Observable<Post>>();
expectTypeOf(selectPending(store, () => null)).toEqualTypeOf<Signal<boolean>>();

// @ts-expect-error A commit takes writes, not the answer itself.
beginOptimistic(() => store.remove('a')).commit({ title: '' });
// @ts-expect-error A plain store has no rows.
selectPending(new Store({}), 'a');
