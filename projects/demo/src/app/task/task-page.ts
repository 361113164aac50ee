import { ChangeDetectionStrategy, Component, effect, inject, input, RESPONSE_INIT } from '@angular/core';
import { RouterLink } from '@angular/router';
import { AsyncBoundary, Controller, injectData } from 'ngx-refstore/data';
import { NetworkError } from 'ngx-refstore/endpoint';
import type { TaskChanges } from '../../contract';
import { TaskResource } from '../data/resources';
import { Icon } from '../ui/icon';
import { LoadFailure } from '../ui/load-failure';
import { Toast } from '../ui/toast';
import { TaskComments } from './task-comments';
import { TaskFields } from './task-fields';
import { TaskText } from './task-text';

@Component({
  selector: 'app-task-page',
  imports: [AsyncBoundary, Icon, LoadFailure, RouterLink, TaskComments, TaskFields, TaskText],
  templateUrl: './task-page.html',
  styleUrl: './task-page.css',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TaskPage {
  readonly id = input.required<string>();

  private readonly controller = inject(Controller);
  private readonly toast = inject(Toast);

  /** The resolver has fetched it. Read from the cache, it also follows every later change. */
  protected readonly task = injectData(TaskResource.get, () => ({ id: this.id() }));

  constructor() {
    // On the server, the page of a missing task is a 404 too.
    const response = inject(RESPONSE_INIT);
    effect(() => {
      const error = this.task.error();
      if (response && error instanceof NetworkError && error.status) response.status = error.status;
    });
  }

  protected save(changes: TaskChanges): void {
    this.controller.fetch(TaskResource.partialUpdate, { id: this.id() }, changes).catch(this.toast.showFailure);
  }
}
