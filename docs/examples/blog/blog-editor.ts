import {
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
  linkedSignal,
  output,
} from '@angular/core';
import { injectMutation } from 'ngx-refstore/data';
import { BlogResource, fieldErrors, type FullBlogPost } from './blog.resource';

export const TAGS = ['food', 'garden', 'travel'];

@Component({
  selector: 'app-blog-editor',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form (submit)="$event.preventDefault(); save(title.value, body.value)">
      <label>
        Title
        <input
          #title
          [value]="post()?.title ?? ''"
          [attr.aria-invalid]="!!errors()?.title"
          aria-describedby="blog-title-error"
        />
      </label>
      <small id="blog-title-error" role="alert">{{
        errors()?.title?.join(', ')
      }}</small>
      <label>
        Body
        <textarea
          #body
          rows="3"
          [value]="post()?.body ?? ''"
          [attr.aria-invalid]="!!errors()?.body"
          aria-describedby="blog-body-error"
        ></textarea>
      </label>
      <small id="blog-body-error" role="alert">{{ errors()?.body?.join(', ') }}</small>
      <div class="controls tags" role="group" aria-label="Tags">
        @for (tag of allTags; track tag) {
          <button
            type="button"
            [attr.aria-pressed]="tags().includes(tag)"
            (click)="toggle(tag)"
          >
            {{ tag }}
          </button>
        }
      </div>
      <div class="controls actions">
        <button class="primary" [disabled]="mutation().pending()">Save</button>
        <button type="button" (click)="closed.emit()">Cancel</button>
      </div>
      @if (!errors() && mutation().error(); as error) {
        <p role="alert">{{ error.message }}</p>
      }
    </form>
  `,
})
export class BlogEditor {
  /** The post to edit. Without one, it writes a new post. */
  readonly post = input<FullBlogPost>();
  readonly closed = output();
  readonly created = output<string>();

  private readonly create = injectMutation(BlogResource.create);
  private readonly update = injectMutation(BlogResource.update);
  private readonly savedTags = computed(() => this.post()?.tags ?? []);

  protected readonly allTags = TAGS;
  protected readonly tags = linkedSignal(this.savedTags);
  protected readonly mutation = computed(() =>
    this.post() ? this.update : this.create,
  );
  protected readonly errors = computed(() => fieldErrors(this.mutation().error()));

  protected toggle(tag: string): void {
    this.tags.update((tags) =>
      tags.includes(tag) ? tags.filter((each) => each !== tag) : [...tags, tag],
    );
  }

  protected async save(title: string, body: string): Promise<void> {
    const post = this.post();
    const draft = { title, body, tags: this.tags() };
    try {
      if (post) await this.update.mutate({ slug: post.slug }, draft);
      else this.created.emit((await this.create.mutate(draft)).slug);
      this.closed.emit();
    } catch {
      // The form stays as it was typed, and shows the mutation's error().
    }
  }
}
