import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { UserRecord } from '../../contract';

/** Steps of this many degrees keep the hues of neighbouring ids far apart. */
const GOLDEN_ANGLE = 137.5;

/** A user's initials, on a colour that comes from the id and so survives a rename. */
@Component({
  selector: 'app-avatar',
  template: '{{ initials() }}',
  styleUrl: './avatar.css',
  host: { 'aria-hidden': 'true', '[style.--hue]': 'hue()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Avatar {
  readonly user = input.required<UserRecord>();

  protected readonly initials = computed(() => {
    const words = this.user().name.split(/\s+/, 2);
    return words.map(([letter]) => letter).join('');
  });

  protected readonly hue = computed(() => {
    const sum = [...this.user().id].reduce((total, letter) => total + letter.charCodeAt(0), 0);
    return (sum * GOLDEN_ANGLE) % 360;
  });
}
