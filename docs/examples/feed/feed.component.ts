import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Controller, injectPages } from 'ngx-refstore/data';
import { FeedServer } from './feed-server';
import { getFeed } from './feed.api';

@Component({
  selector: 'app-feed',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="controls">
      <button (click)="feed.reload()">Refresh</button>
      <button (click)="startOver()">Invalidate</button>
      <span>Status: {{ feed.status() }}</span>
    </div>
    <ul>
      @for (story of feed.value()?.stories; track story.id) {
        <li>Story {{ story.id }}, edition {{ story.edition }}</li>
      }
    </ul>
    @if (feed.hasMore()) {
      <p>
        <button [disabled]="feed.isLoadingMore()" (click)="feed.loadMore()">
          Load more
        </button>
      </p>
    }
    <p role="status">Last requests: {{ server.requests().join(', ') }}</p>
  `,
})
export class FeedComponent {
  private readonly controller = inject(Controller);
  protected readonly server = inject(FeedServer);
  protected readonly feed = injectPages(getFeed);

  protected startOver(): void {
    this.controller.invalidate(getFeed);
  }
}
