import { equalValues, type Fields, type Id, transact } from 'ngx-refstore/internal';
import { isActive, paginate } from '../entity/entity-edits';
import type { EntityModel, EntityState, OwnState } from '../entity/entity-model';
import type { EntityStore } from '../entity/entity-store';
import { PlainModel } from '../store/state-model';
import type { StoreCore } from '../store/store-core';
import { assign } from './assign';
import { Edit } from './edit';
import type { GuessedId } from './guessed-id';
import type { Layer } from './layer';
import { LayerWriter } from './layer-writer';
import { LayeredReferences } from './layered-references';
import { LayeredTable } from './layered-table';
import { Layers } from './layers';
import { pendingRowsOf } from './pending-rows';
import { WriterBeneath } from './writer-beneath';

/** The layers of a store that has rows. */
export class EntityLayers extends Layers<EntityModel> {
  readonly beneath = new WriterBeneath(this);
  readonly list: LayeredTable;
  readonly single: LayeredTable;
  readonly references: LayeredReferences;
  /** The unconfirmed layers whose adds turn or trim the page, oldest first. */
  paged: readonly Layer[] = [];
  guessedIds: readonly GuessedId[] = [];

  constructor(core: StoreCore, shown: EntityModel) {
    const confirmed = shown.blank();
    confirmed.uses = shown.uses;
    confirmed.references.tableNames = shown.references.tableNames;
    transact(() => confirmed.replace(shown.read()), false);
    super(core, shown, confirmed, confirmed.own);

    const pending = pendingRowsOf(core);
    const store = core.store as EntityStore<EntityState<unknown>, unknown>;
    this.list = new LayeredTable(confirmed.list, shown.list, this.report, { pending, store });
    this.single = new LayeredTable(confirmed.single, shown.single, this.report, { pending, store });
    this.references = new LayeredReferences(confirmed.references, shown.references, (base) => this.stackFor(base));
    confirmed.noteIdChange = (from, id) => {
      (confirmed.list.slotOf(id) ? this.list : this.single).renamed(from, id);
      this.followId(from, id);
    };
  }

  writerFor(layer: Layer): LayerWriter {
    return new LayerWriter(this, layer);
  }

  /** A row has another id for good: its forms follow, and the guesses that make it the active one. */
  followId(from: string, id: Id): void {
    this.shown.noteIdChange(from, id);
    const { base, edits } = this.own;
    const follow = (edit: Edit): Edit =>
      isActive(edit.fields ?? {}, from) ? new Edit(edit.layer, 'patch', { ...edit.fields, activeId: id }) : edit;
    this.own.set(base, edits.map(follow));
  }

  protected override pull(): void {
    super.pull();
    this.list.pull();
    this.single.pull();
    this.references.pull();
  }

  protected push(change: () => void, layer?: Layer): void {
    const { confirmed, list, single } = this;
    const { size } = confirmed.list;
    change();
    const isPending = (each: Layer): boolean => this.has(each) && !each.isConfirmed;
    if (this.guessedIds.length) {
      assign(
        this as EntityLayers,
        'guessedIds',
        this.guessedIds.filter((guess) => isPending(guess.layer)),
      );
      for (const guess of this.guessedIds) guess.follow();
    }
    confirmed.own.replace(this.own.confirmed as Fields);
    list.confirm();
    single.confirm();
    this.references.push();
    if (confirmed.list.size !== size) {
      paginate(confirmed, confirmed.list.size - size, layer?.paging ?? {}, layer?.paging?.prepend);
      this.pull();
    }

    // The rows that a guess has pushed off the page are worked out afresh, so that the right ones come back.
    list.show(this.paged.length > 0);
    if (this.paged.length) {
      assign(this as EntityLayers, 'paged', this.paged.filter(isPending));
    }
    single.show();
    this.#showOwnKeys();
  }

  /** The count on show follows from the sizes of the two lists, so guessed adds and removes need not pile up on it. */
  #showOwnKeys(): void {
    const { list, own, storeName } = this.shown;
    const added = list.size - this.confirmed.list.size;
    let next = this.own.shown as OwnState;
    if (added || (list.size && !next.entities)) {
      const paging = (added > 0 && this.paged.at(-1)?.paging) || {};
      const page = { list, own: new PlainModel(storeName, next) };
      paginate(page, added, paging, paging.prepend);
      next = page.own.read();
    }
    const { pagination } = own.read();
    own.replace(
      pagination !== next.pagination && equalValues(pagination, next.pagination) ? { ...next, pagination } : next,
    );
  }
}
