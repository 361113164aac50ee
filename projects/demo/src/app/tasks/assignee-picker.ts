import { CdkMenu, CdkMenuItemRadio, CdkMenuTrigger } from '@angular/cdk/menu';
import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { Avatar } from '../people/avatar';
import { Icon } from '../ui/icon';
import { TasksStore } from './tasks-store';

/**
 * A button, filled with the projected content, that opens a menu of the team. The menu exists only while it is open:
 * a `<select>` in each row would show every user, and so make every row change with each rename.
 */
@Component({
  selector: 'app-assignee-picker',
  imports: [Avatar, CdkMenu, CdkMenuItemRadio, CdkMenuTrigger, Icon],
  templateUrl: './assignee-picker.html',
  styleUrl: './assignee-picker.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AssigneePicker {
  /** The id of the current assignee. */
  readonly selected = input.required<string>();
  readonly picked = output<string>();

  protected readonly users = inject(TasksStore).users;
}
