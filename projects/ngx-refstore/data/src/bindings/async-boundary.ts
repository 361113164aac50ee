import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, input, type TemplateRef } from '@angular/core';
import { BoundaryMembers } from './boundary-members';
import type { DataRef } from './data-ref';

/** What the error template gets: `<ng-template let-error let-retry="retry">`. */
export interface BoundaryErrorContext {
  readonly $implicit: Error;
  /** Reloads the bindings that have failed. */
  readonly retry: () => void;
}

/**
 * Shows one loading state until every binding of the components below it has a value, idle ones aside, and one error
 * state with a retry. Meanwhile its content stays alive, but hidden.
 */
@Component({
  selector: 'async-boundary',
  imports: [NgTemplateOutlet],
  providers: [BoundaryMembers],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (failure(); as failure) {
      <ng-container *ngTemplateOutlet="error() ?? defaultError; context: { $implicit: failure, retry }" />
    } @else if (isWaiting()) {
      <ng-container *ngTemplateOutlet="loading() ?? defaultLoading" />
    }
    <div [hidden]="isCovered()" [style.display]="isCovered() ? 'none' : 'contents'"><ng-content /></div>

    <ng-template #defaultLoading><p role="status">Loading…</p></ng-template>
    <ng-template #defaultError>
      <p role="alert">This could not be loaded. <button type="button" (click)="retry()">Try again</button></p>
    </ng-template>
  `,
})
export class AsyncBoundary {
  /** Bindings to wait for besides those below: those of the component whose template this is in. */
  readonly for = input<readonly DataRef<unknown>[]>([]);
  /** In place of "Loading…". */
  readonly loading = input<TemplateRef<unknown>>();
  /** In place of the default message and button. */
  readonly error = input<TemplateRef<BoundaryErrorContext>>();

  readonly #members = inject(BoundaryMembers);
  readonly #refs = computed(() => [...this.for(), ...this.#members.all()]);

  protected readonly failure = computed(() =>
    this.#refs()
      .find((ref) => ref.error())
      ?.error(),
  );
  protected readonly isWaiting = computed(() => this.#refs().some((ref) => ref.status() === 'loading'));
  protected readonly isCovered = computed(() => !!this.failure() || this.isWaiting());

  protected readonly retry = (): void => {
    for (const ref of this.#refs()) if (ref.error()) ref.reload();
  };
}
