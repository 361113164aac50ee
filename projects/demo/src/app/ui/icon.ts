import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';

const PATHS = {
  check: 'm5 12.5 4.5 4.5L19 7.5',
  chevron: 'm8 10.5 4 4 4-4',
  pencil: 'm4 20 1-4.5L16.5 4 20 7.5 8.5 19 4 20ZM14 6.5l3.5 3.5',
  trash: 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13M10 11v5m4-5v5',
  warning: 'M12 3.5 2.5 20h19L12 3.5ZM12 10v4m0 3h.01',
};

export type IconName = keyof typeof PATHS;

@Component({
  selector: 'app-icon',
  template: '<svg viewBox="0 0 24 24"><path [attr.d]="path()" /></svg>',
  styles: `
    :host {
      display: grid;
      flex: none;
      width: var(--icon-size, 1rem);
    }

    svg {
      fill: none;
      stroke: currentColor;
      stroke-width: 1.8;
      stroke-linecap: round;
      stroke-linejoin: round;
    }
  `,
  host: { 'aria-hidden': 'true' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Icon {
  readonly name = input.required<IconName>();

  protected readonly path = computed(() => PATHS[this.name()]);
}
