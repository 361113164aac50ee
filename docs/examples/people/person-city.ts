import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { injectData } from 'ngx-refstore/data';
import { getPerson } from './people.api';

@Component({
  selector: 'app-person-city',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `lives in {{ person.value()?.city }}`,
})
export class PersonCity {
  readonly personId = input.required<string>();
  protected readonly person = injectData(getPerson, this.personId);
}
