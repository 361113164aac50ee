import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  Injector,
  input,
  signal,
  viewChild,
} from '@angular/core';
import type { Observable } from 'rxjs';
import { Icon } from './icon';
import { TextEditor } from './text-editor';

/** Text, with a button that swaps it for an editor. Projected content goes under the text. */
@Component({
  selector: 'app-editable-text',
  imports: [Icon, TextEditor],
  templateUrl: './editable-text.html',
  styleUrl: './editable-text.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class EditableText {
  readonly text = input.required<string>();
  /** Names the editor's field. */
  readonly label = input.required<string>();
  /** Names the button, together with the text. */
  readonly verb = input.required<string>();
  readonly save = input.required<(text: string) => Observable<unknown>>();

  private readonly injector = inject(Injector);
  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef);
  private readonly button = viewChild<ElementRef<HTMLButtonElement>>('button');

  protected readonly editing = signal(false);

  protected close(): void {
    this.editing.set(false);
    // A slow save must not pull the focus back from where the user has gone since.
    if (this.host.nativeElement.matches(':focus-within')) {
      afterNextRender(() => this.button()?.nativeElement.focus(), { injector: this.injector });
    }
  }
}
