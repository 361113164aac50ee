import { copyRecord, type Id } from 'ngx-refstore/internal';
import type { EntityModel } from '../entity/entity-model';
import { assign } from './assign';
import { Edit } from './edit';
import type { Layer, LayeredRow } from './layer';
import type { LayeredTable } from './layered-table';
import { sameRow } from './stack';

/**
 * A guess that gives a row another id. It may have to be taken back, so the row stays beneath, hidden, and a copy under
 * the new id follows it until the guess ends.
 */
export class GuessedId implements LayeredRow {
  readonly layer: Layer;
  copy: Edit;
  isOvertaken = false;
  readonly #hide: Edit;

  constructor(
    readonly shown: EntityModel,
    readonly table: LayeredTable,
    readonly from: string,
    readonly id: Id,
    readonly edit: Edit,
  ) {
    this.layer = edit.layer;
    table.push(from, (this.#hide = new Edit(this.layer, 'remove')));
    table.push(String(id), (this.copy = this.#copyOfRow()), { after: from });
    this.layer.rows.add(this);
    shown.noteIdChange(from, id);
  }

  follow(): void {
    const { stacks } = this.table;
    const [stack, old] = [stacks.get(this.id), this.copy];
    if (!stack?.edits.includes(old)) return;
    let copy = this.edit;
    // If the row has really got that id meanwhile, it has brought its edits along, and only the patch is left to guess.
    if (stack.edits.includes(this.#hide)) assign(this as GuessedId, 'isOvertaken', true);
    else if (!stacks.get(this.from)?.edits.includes(this.#hide)) return;
    else copy = this.#copyOfRow();
    if (copy !== this.edit && sameRow(old.fields, copy.fields)) return;
    assign(this as GuessedId, 'copy', copy);
    stack.set(
      stack.base,
      stack.edits.flatMap((edit) => (edit === this.#hide ? [] : edit === old ? copy : edit)),
    );
  }

  lift(): void {
    if (!this.layer.isConfirmed && !this.isOvertaken) this.shown.noteIdChange(String(this.id), this.from);
  }

  #copyOfRow(): Edit {
    const { table, layer } = this;
    const row = this.edit.apply(table.stacks.get(this.from)?.beneath(this.#hide), table);
    return row
      ? new Edit(layer, 'add', copyRecord(row, { [table.shown.config.idKey]: this.id }))
      : new Edit(layer, 'patch');
  }
}
