import { ChangeDetectionStrategy, Component } from '@angular/core';

@Component({
  selector: 'app-task-list-skeleton',
  template: `
    <p role="status">Loading tasks…</p>
    @for (width of titleWidths; track $index) {
      <div class="row">
        <span class="check"></span>
        <span class="title" [style.width.%]="width"></span>
        <span class="avatar"></span>
      </div>
    }
  `,
  styleUrl: './task-list-skeleton.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TaskListSkeleton {
  protected readonly titleWidths = [42, 58, 36, 50, 44, 30];
}
