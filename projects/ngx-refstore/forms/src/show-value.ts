import type { AbstractControl } from '@angular/forms';
import { equalValues } from 'ngx-refstore/internal';
import { childrenOf, hasChildren, isArray, isEdited, memberOf, type Shown } from './form-edits';

export interface Showing {
  /** `all` also clears text that an `updateOn: 'blur'` control has not been told of. */
  readonly overwrite: 'all' | 'different' | 'unedited';
  createItem(path: string, value: unknown): AbstractControl | undefined;
  /** How many controls have been changed. */
  changes: number;
}

/** Puts the model's value into a control and its children. Its ancestors are left to the caller. */
export function showValue(
  control: AbstractControl,
  stored: unknown,
  shown: Shown | undefined,
  showing: Showing,
  path = '',
): Shown {
  const changesBefore = showing.changes;
  const keepsEdits = shown && showing.overwrite === 'unedited';
  if (keepsEdits && (isArray(control) || !hasChildren(control)) && isEdited(control, shown)) {
    // Nothing says which of the model's items an edited one has become, so each stays with the value it had.
    const items = [...(shown.children ?? [])].map(
      ([name, item]) => [name, showValue(item.control, item.stored, item, showing, pathTo(path, name))] as const,
    );
    if (showing.changes > changesBefore) control.updateValueAndValidity({ onlySelf: true });
    return { ...shown, children: new Map(items) };
  }

  if (!hasChildren(control)) {
    const value = stored === undefined ? (Reflect.get(control, 'defaultValue') as unknown) : stored;
    if (showing.overwrite === 'all' || !equalValues(control.value, value)) {
      showing.changes++;
      control.markAsPristine();
      control.setValue(value, { onlySelf: true });
    }
    return { control, stored, value: control.value };
  }

  if (isArray(control)) {
    const items: unknown[] = Array.isArray(stored) ? stored : [];
    if (control.length !== items.length) showing.changes++;
    while (control.length > items.length) control.removeAt(-1, { emitEvent: false });
    const added = items.slice(control.length).map((item) => showing.createItem(path, item));
    if (added.length && added.every((item) => !!item)) {
      // An enabled item would enable its array.
      if (control.disabled) for (const item of added) item.disable({ emitEvent: false });
      control.push(added, { emitEvent: false });
    }
  }
  const children = new Map<string, Shown>();
  for (const [name, child] of childrenOf(control)) {
    const [member, before] = [memberOf(stored, name), shown?.children?.get(name)];
    // A control that the user adds for a field that the model lacks is an edit.
    if (keepsEdits && !before && member === undefined && !isArray(control)) continue;
    children.set(name, showValue(child, member, before, showing, pathTo(path, name)));
  }
  if (showing.changes > changesBefore) control.updateValueAndValidity({ onlySelf: true });
  return { control, stored, children };
}

function pathTo(path: string, name: string): string {
  return path ? `${path}.${name}` : name;
}
