import {
  ChangeDetectorRef,
  DestroyRef,
  effect,
  ErrorHandler,
  inject,
  isSignal,
  NgZone,
  untracked,
  type WritableSignal,
} from '@angular/core';
import type { AbstractControl } from '@angular/forms';
import { ɵassertContext } from 'ngx-refstore';
import { invalidArgument, RefstoreError } from 'ngx-refstore/internal';
import { isEdited, type Shown, withEdits } from './form-edits';
import { type Showing, showValue } from './show-value';
import { homeOf, type Place } from './writable-model';

/** The options of `bindForm`. */
export interface BindFormOptions {
  /** Milliseconds without a keystroke before the model is written. Default: 0, which writes at once. */
  debounce?: number;
  /** Makes a control when the model has more items than the `FormArray` at `path`, such as `'order.lines'`. */
  createItem?: (path: string, value: unknown) => AbstractControl;
}

/** What a form for a `T` may hold: any of its fields, each of which may be empty. */
export type FormValue<T> =
  | (T extends readonly (infer Item)[]
      ? readonly FormValue<Item>[]
      : T extends object
        ? { [K in keyof T]?: FormValue<T[K]> }
        : T)
  | null
  | undefined;

/**
 * Ties a reactive form to a model, both ways, until the injection context is destroyed. Only edited fields are written,
 * valid or not. A change from the model makes nothing dirty, and is not written back. Typing that `debounce` holds
 * back is written on destroy, and to its own row when the model moves to another.
 */
export function bindForm<T>(
  control: AbstractControl & { getRawValue(): FormValue<NoInfer<T>> },
  model: WritableSignal<T>,
  { debounce = 0, createItem }: BindFormOptions = {},
): void {
  ɵassertContext('bindForm', bindForm);
  checkArguments(control, model, debounce);
  const zone = inject(NgZone);
  const errorHandler = inject(ErrorHandler);
  const view = inject(ChangeDetectorRef, { optional: true });
  const { place: currentPlace, store } = homeOf(model);
  const unfilledArrays = new Set<string>();

  /** The place that the form shows, which lags behind the model's until the effect has run. */
  let place: Place<unknown> | undefined;
  let shown: Shown | undefined;
  let isShowing = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function reportUnfilled(path: string): undefined {
    if (!unfilledArrays.has(path)) errorHandler.handleError(tooFewControls(path));
    unfilledArrays.add(path);
  }

  function show(overwrite: Showing['overwrite']): void {
    const showing: Showing = { overwrite, createItem: createItem ?? reportUnfilled, changes: 0 };
    isShowing = true;
    try {
      shown = showValue(control, place?.read(), shown, showing);
      if (!showing.changes) return;
      control.parent?.updateValueAndValidity();
      view?.markForCheck();
    } finally {
      isShowing = false;
    }
  }

  function write(): void {
    clearTimeout(timer);
    timer = undefined;
    if (!place || !isEdited(control, shown)) return;
    try {
      place.write(withEdits(control, shown, place.read()));
      show('different');
    } catch (error) {
      // The edit stays in the form, and is tried again with the next.
      errorHandler.handleError(error);
    }
  }

  function writePending(): void {
    if (timer !== undefined) untracked(write);
  }

  function follow(): void {
    const next = currentPlace();
    next.read();
    untracked(() => {
      if (next === place) return show('unedited');
      writePending();
      place = next;
      show('all');
      control.markAsPristine();
      control.markAsUntouched();
    });
  }

  function onEdit(): void {
    if (isShowing || !place) return;
    // Fills a control that has just been added, whose empty value is no edit.
    show('unedited');
    if (!debounce) return write();
    clearTimeout(timer);
    timer = zone.runOutsideAngular(() => setTimeout(() => zone.run(write), debounce));
  }

  try {
    untracked(follow);
  } catch {
    // A required input has no value yet. The effect reads it again, and reports any failure that lasts.
    place = undefined;
  }
  effect(follow);
  const edits = control.valueChanges.subscribe(() => untracked(onEdit));
  // A store that the form's own component provides is destroyed first.
  store?.beforeDestroy.add(writePending);
  inject(DestroyRef).onDestroy(() => {
    store?.beforeDestroy.delete(writePending);
    edits.unsubscribe();
    writePending();
  });
}

function checkArguments(control: AbstractControl | undefined, model: WritableSignal<unknown>, debounce: number): void {
  if (typeof control?.getRawValue !== 'function') {
    throw invalidArgument('bindForm', 'the control', control, 'a FormControl, FormGroup or FormArray');
  }
  if (!isSignal(model) || !model.set) throw invalidArgument('bindForm', 'the model', model, 'a WritableSignal');
  if (!Number.isFinite(debounce) || debounce < 0) {
    throw invalidArgument('bindForm', 'the debounce', debounce, '0 or more milliseconds');
  }
}

function tooFewControls(path: string): RefstoreError {
  return new RefstoreError(
    'INVALID_ARGUMENT',
    `bindForm: the model has more items than the FormArray${path && ` "${path}"`} has controls.`,
    (typeof ngDevMode === 'undefined' || ngDevMode) && 'Pass { createItem } to make them.',
  );
}
