import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, input, signal } from '@angular/core';
import { injectMutation } from 'ngx-refstore/data';
import { type User, UserResource, type Workload } from '../data/resources';
import { flashOnChange } from '../panel/flash-on-change';
import { Autofocus } from '../ui/autofocus';
import { FailureMessage } from '../ui/failure-message';
import { Icon } from '../ui/icon';
import { injectFocus } from '../ui/inject-focus';
import { injectRefusedText } from '../ui/inject-refused-text';
import { Avatar } from './avatar';

@Component({
  selector: 'app-person-row',
  imports: [Autofocus, Avatar, DecimalPipe, FailureMessage, Icon],
  templateUrl: './person-row.html',
  styleUrl: './person-row.css',
  host: { role: 'listitem', '(keydown.escape)': 'close()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PersonRow {
  readonly user = input.required<User>();
  readonly workload = input.required<Workload>();

  private readonly focus = injectFocus();
  private readonly keep = injectRefusedText(
    () => `name-${this.user().id}`,
    (name) => this.draft.set(name),
  );

  protected readonly update = injectMutation(UserResource.partialUpdate);
  /** The text that the editor opens with, or `null` while it is closed. */
  protected readonly draft = signal<string | null>(null);

  constructor() {
    flashOnChange(this.user, this.workload);
  }

  /** The name changes at once, here and on the board. A refusal takes it back, and opens the editor again. */
  protected rename(name: string): void {
    this.close();
    this.update.mutate({ id: this.user().id }, { name }).catch(this.keep(name));
  }

  protected close(): void {
    this.draft.set(null);
    this.focus(`rename-${this.user().id}`);
  }
}
