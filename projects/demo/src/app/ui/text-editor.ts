import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  input,
  output,
  viewChild,
} from '@angular/core';
import type { Observable } from 'rxjs';
import { FailureMessage } from './failure-message';
import { Submission } from './submission';

/** Edits one line. If saving fails, it stays open with the user's text and the reason. */
@Component({
  selector: 'app-text-editor',
  imports: [FailureMessage],
  templateUrl: './text-editor.html',
  styleUrl: './text-editor.css',
  host: { '(keydown.escape)': 'closed.emit()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TextEditor {
  readonly text = input.required<string>();
  readonly label = input.required<string>();
  readonly save = input.required<(text: string) => Observable<unknown>>();
  readonly closed = output();

  private readonly field = viewChild.required<ElementRef<HTMLInputElement>>('field');

  protected readonly submission = new Submission();

  constructor() {
    afterNextRender(() => {
      this.field().nativeElement.focus();
      this.field().nativeElement.select();
    });
  }

  protected submit(event: Event): void {
    event.preventDefault();
    const field = this.field().nativeElement;
    field.focus();
    if (field.value === this.text()) this.closed.emit();
    else this.submission.follow(this.save()(field.value), { succeeded: () => this.closed.emit() });
  }
}
