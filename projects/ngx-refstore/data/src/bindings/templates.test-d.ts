import { Component, input } from '@angular/core';
import { AsyncBoundary, injectData, injectMutation } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';

const getUser = new Endpoint(async (id: string) => ({ id, name: '' }));
const rename = new Endpoint(async (id: string, name: string) => ({ id, name }), { sideEffect: true });

/** Angular's compiler checks this template, in `templates.node.spec.ts`. */
@Component({
  imports: [AsyncBoundary],
  template: `
    <async-boundary [for]="[user, count]" [loading]="wait" [error]="oops">
      @if (user.hasValue()) {
        <button (click)="save.mutate(id(), 'Ann')">{{ user.value().name }}</button>
      } @else {
        {{ user.status() }}
      }
    </async-boundary>
    <ng-template #wait>Wait</ng-template>
    <ng-template #oops let-error let-retry="retry">
      <button (click)="retry()">{{ error.message }}</button>
    </ng-template>

    <p title="error: there may be no value">{{ user.value().name }}</p>
    <button title="error: the name is missing" (click)="save.mutate(id())">Save</button>
    <async-boundary title="error: a mutation is no binding" [for]="[save]" />
  `,
})
export class Profile {
  readonly id = input.required<string>();
  readonly user = injectData(getUser, this.id);
  readonly count = injectData(new Endpoint(async () => 1));
  readonly save = injectMutation(rename);
}
