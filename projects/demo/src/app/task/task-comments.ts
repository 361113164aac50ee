import { DatePipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, type ElementRef, input, viewChild } from '@angular/core';
import { injectData, injectMutation } from 'ngx-refstore/data';
import { CommentResource } from '../data/resources';
import { Avatar } from '../people/avatar';
import { CURRENT_USER_ID } from '../people/current-user';
import { FailureMessage } from '../ui/failure-message';
import { injectRefusedText } from '../ui/inject-refused-text';

@Component({
  selector: 'app-task-comments',
  imports: [Avatar, DatePipe, FailureMessage],
  templateUrl: './task-comments.html',
  styleUrl: './task-comments.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TaskComments {
  readonly taskId = input.required<string>();

  private readonly field = viewChild.required<ElementRef<HTMLInputElement>>('field');
  /** A refused comment leaves the list, so its text goes back, ahead of anything typed since. */
  private readonly keep = injectRefusedText(
    () => `comment-${this.taskId()}`,
    (text) => {
      const field = this.field().nativeElement;
      field.value = `${text} ${field.value}`.trim();
    },
  );

  protected readonly list = injectData(CommentResource.getList, () => ({ taskId: this.taskId() }));
  protected readonly more = injectMutation(CommentResource.getList.getPage);
  protected readonly create = injectMutation(CommentResource.getList.unshift);

  protected send(field: HTMLInputElement): void {
    const text = field.value;
    field.value = '';
    this.create
      .mutate({ id: crypto.randomUUID(), taskId: this.taskId(), author: CURRENT_USER_ID, text })
      .catch(this.keep(text));
  }
}
