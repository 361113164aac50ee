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
  // An array is kept as a whole, since nothing says which of the model's items an edited one has become.
  const isWhole = isArray(control) || !hasChildren(control);
  if (shown && showing.overwrite === 'unedited' && isWhole && isEdited(control, shown)) return shown;

  if (!hasChildren(control)) {
    const value = stored === undefined ? (Reflect.get(control, 'defaultValue') as unknown) : stored;
    if (showing.overwrite === 'all' || !equalValues(control.value, value)) {
      showing.changes++;
      control.markAsPristine();
      control.setValue(value, { onlySelf: true });
    }
    return { control, stored, value: control.value };
  }

  const changesBefore = showing.changes;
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
    const childPath = path ? `${path}.${name}` : name;
    children.set(name, showValue(child, memberOf(stored, name), shown?.children?.get(name), showing, childPath));
  }
  if (showing.changes > changesBefore) control.updateValueAndValidity({ onlySelf: true });
  return { control, stored, children };
}
