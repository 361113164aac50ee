import { DatePipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  linkedSignal,
  signal,
} from '@angular/core';
import { injectData, injectMutation, rowKey } from 'ngx-refstore/data';
import { BlogDatabase } from './blog-database';
import { BlogEditor, TAGS } from './blog-editor';
import { BlogResource } from './blog.resource';

const LIMIT = 3;

@Component({
  selector: 'app-blog',
  imports: [BlogDatabase, BlogEditor, DatePipe],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <header class="controls">
      <div class="controls tags" role="group" aria-label="Filter">
        @for (each of filters; track each) {
          <button [attr.aria-pressed]="each === tag()" (click)="tag.set(each)">
            {{ each ?? 'all' }}
          </button>
        }
      </div>
      <button class="primary" (click)="show(null, 'create')">New post</button>
    </header>

    <div class="columns">
      <section [attr.aria-busy]="list.isLoading()">
        <ul class="rows">
          @for (post of list.latest()?.posts; track rowKey(post)) {
            <li [attr.aria-current]="post.slug === open.value()?.slug">
              <div>
                <button class="headline" (click)="show(post.slug)">
                  {{ post.title }}
                </button>
                <small
                  >{{ post.createdAt | date }} ·
                  <i>{{ post.tags.join(', ') }}</i></small
                >
              </div>
              <button
                class="likes"
                title="Like"
                (click)="like.mutate({ slug: post.slug })"
              >
                ♥ {{ post.likes }}
              </button>
            </li>
          }
        </ul>
        <nav class="controls" aria-label="Pages">
          <button
            aria-label="Newer"
            [disabled]="page() === 1"
            (click)="page.set(page() - 1)"
          >
            ←
          </button>
          <small>Page {{ page() }} of {{ pages() }} · {{ count() }} in all</small>
          <button
            aria-label="Older"
            [disabled]="page() >= pages()"
            (click)="page.set(page() + 1)"
          >
            →
          </button>
        </nav>
      </section>

      <article>
        @if (mode() === 'create') {
          <app-blog-editor (created)="show($event)" (closed)="mode.set('read')" />
        } @else if (open.value(); as post) {
          @if (mode() === 'edit') {
            <app-blog-editor [post]="post" (closed)="mode.set('read')" />
          } @else {
            <h4>{{ post.title }}</h4>
            <small
              >/{{ post.slug }} · ♥ {{ post.likes }} · {{ post.tags.join(', ') }}</small
            >
            <p>{{ post.body }}</p>
            <div class="controls actions">
              <button (click)="mode.set('edit')">Edit</button>
              <button (click)="show(null); remove.mutate({ slug: post.slug })">
                Delete
              </button>
            </div>
          }
        } @else {
          <small>{{
            open.isLoading() ? 'Loading…' : 'Choose a post to read it.'
          }}</small>
        }
      </article>
    </div>

    @for (source of [list, open, like, remove]; track $index) {
      @if (source.error(); as error) {
        <p role="alert">{{ error.message }}</p>
      }
    }
    <app-blog-database />
  `,
})
export class BlogComponent {
  protected readonly rowKey = rowKey;
  protected readonly filters = [undefined, ...TAGS];

  protected readonly tag = signal<string | undefined>(undefined);
  protected readonly page = linkedSignal({ source: this.tag, computation: () => 1 });
  protected readonly list = injectData(BlogResource.getList, () => ({
    tag: this.tag(),
    limit: LIMIT,
    offset: (this.page() - 1) * LIMIT,
  }));
  protected readonly count = computed(() => this.list.latest()?.count ?? 0);
  protected readonly pages = computed(() => Math.ceil(this.count() / LIMIT) || 1);

  // After a retitle this is the old slug, which stands for the new one.
  private readonly opened = signal<{ slug: string } | null>(null);
  protected readonly open = injectData(BlogResource.get, this.opened);
  protected readonly mode = signal<'read' | 'edit' | 'create'>('read');

  protected readonly like = injectMutation(BlogResource.like);
  protected readonly remove = injectMutation(BlogResource.delete);

  constructor() {
    // Steps back from a last page that has lost its last row.
    effect(() => {
      if (this.page() > this.pages()) this.page.set(this.pages());
    });
  }

  protected show(slug: string | null, mode: 'read' | 'create' = 'read'): void {
    this.opened.set(slug === null ? null : { slug });
    this.mode.set(mode);
  }
}
