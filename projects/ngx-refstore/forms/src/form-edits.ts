import type { AbstractControl, FormArray, FormGroup } from '@angular/forms';
import { copyRecord, equalValues, isRecord } from 'ngx-refstore/internal';

/** A control as it was when it last agreed with the model. What differs from it since is the user's edit. */
export interface Shown {
  readonly control: AbstractControl;
  /** The model's value, which may have more fields than the control. */
  readonly stored: unknown;
  /** The control's value, if it has no children. */
  readonly value?: unknown;
  readonly children?: ReadonlyMap<string, Shown>;
}

// Told apart by shape, since importing the classes would make every user of this entry point install @angular/forms.
export function isArray(control: AbstractControl): control is FormArray<AbstractControl> {
  return 'controls' in control && Array.isArray(control.controls);
}

export function hasChildren(control: AbstractControl): control is FormGroup | FormArray<AbstractControl> {
  return 'controls' in control;
}

export function childrenOf(control: FormGroup | FormArray<AbstractControl>): [string, AbstractControl][] {
  return Object.entries<AbstractControl>(control.controls);
}

export function memberOf(value: unknown, name: string): unknown {
  return isRecord(value) || Array.isArray(value) ? Reflect.get(value, name) : undefined;
}

export function isEdited(control: AbstractControl, shown: Shown | undefined): boolean {
  if (shown?.control !== control) return true;
  if (!hasChildren(control)) return !equalValues(control.value, shown.value);
  if (isArray(control) && control.length !== shown.children?.size) return true;
  return childrenOf(control).some(([name, child]) => isEdited(child, shown.children?.get(name)));
}

/** The model's value with the user's edits over it. A field that has no control, or was not edited, stays as it is. */
export function withEdits(control: AbstractControl, shown: Shown | undefined, stored: unknown): unknown {
  if (!isEdited(control, shown)) return stored;
  if (!hasChildren(control)) return control.value;

  if (isArray(control)) {
    // An item's other fields follow its control, not its index: the user may have moved it, or removed one before it.
    const items = new Map([...(shown?.children?.values() ?? [])].map((item) => [item.control, item]));
    const withoutControl: unknown[] = Array.isArray(shown?.stored) ? shown.stored.slice(items.size) : [];
    const edited = control.controls.map((child) => withEdits(child, items.get(child), items.get(child)?.stored));
    return [...edited, ...withoutControl];
  }

  // An object that the model lacks is written whole.
  const children = isRecord(stored) ? shown?.children : undefined;
  const edits = childrenOf(control)
    .filter(([name, child]) => isEdited(child, children?.get(name)))
    .map(([name, child]) => [name, withEdits(child, children?.get(name), memberOf(stored, name))] as const);
  return copyRecord(isRecord(stored) ? stored : {}, Object.fromEntries(edits));
}
