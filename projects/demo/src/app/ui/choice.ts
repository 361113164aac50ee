import { ChangeDetectionStrategy, Component, input, model } from '@angular/core';

export interface Option<T> {
  readonly id: T;
  readonly name: string;
}

/** A labelled, typed `<select>`. The attribute marks the option in the server's HTML, and the property from then on. */
@Component({
  selector: 'app-choice',
  template: `
    <label>
      <span class="caption" [class.cdk-visually-hidden]="!showsLabel()">{{ label() }}</span>
      <select #select class="field" (change)="value.set(options()[select.selectedIndex].id)">
        @for (option of options(); track option.id) {
          @let isSelected = option.id === value();
          <option [selected]="isSelected" [attr.selected]="isSelected ? '' : null">{{ option.name }}</option>
        }
      </select>
    </label>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Choice<T> {
  readonly label = input.required<string>();
  readonly showsLabel = input(true);
  readonly options = input.required<readonly Option<T>[]>();
  readonly value = model.required<T>();
}
