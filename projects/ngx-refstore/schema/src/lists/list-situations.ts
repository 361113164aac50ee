import {
  type EntityNode,
  type Fields,
  isRecord,
  type ListEdit,
  type ListTiming,
  type ListWrite,
  type RecordChange,
  recordId,
  type WrittenList,
} from 'ngx-refstore/internal';
import { allOf, type Match, matchFilter, textsOf } from './list-filter';
import type { ListOptions } from './list-options';
import { type ListQuery, listQuery } from './list-query';
import type { Situation } from './list-rule';
import type { Resolve } from './survey-list';

/** What the lists of one Collection have in common. */
export interface ListSetting {
  readonly options: ListOptions;
  readonly entities: readonly EntityNode[];
  readonly resolve: Resolve;
  readonly write: ListWrite;
  readonly isMinimal: boolean;
  /** Whether a filter is known to be no equality. */
  isLoose(name: string): boolean;
  /** Whether the mutation's arguments name this very list. */
  isNamed(list: WrittenList): boolean;
}

/** Works out the facts that the rule goes by, for one list and each record of a write. */
export class ListSituations {
  readonly query: ListQuery;
  readonly isPartial: boolean;

  readonly #list: WrittenList;
  readonly #setting: ListSetting;
  readonly #params: Fields;
  /** By `recordId`, the references in the list. */
  #held: Map<string, unknown> | undefined;
  #lookUps = 0;

  constructor(list: WrittenList, setting: ListSetting, timing: ListTiming) {
    const { params, signs, total } = (this.#list = list);
    const { options, isMinimal } = (this.#setting = setting);
    this.#params = isRecord(params) ? params : {};
    const { isPaged, start } = (this.query = listQuery(this.#params, signs, options, this.#isField, isMinimal));
    // A write may have come between two pages of a list. An empty page past the end has a total of 0 too.
    const isTorn = signs.isGrown && timing !== 'before';
    const isComplete = signs.isComplete && !isTorn && (start === 'top' || !!total);
    this.isPartial = !isMinimal && !isComplete && (isPaged || !!signs.isWrapped);
  }

  /** The reference to a record, if the list has one. */
  find({ table, id: given }: RecordChange): unknown {
    const { items } = this.#list;
    const { resolve, entities, write } = this.#setting;
    const id = write.presentId(table, given);
    const rows: readonly unknown[] = Array.isArray(items) ? items : Object.values(items);
    // One record is found faster by a scan than by building an index.
    if (!this.#lookUps++ && entities.length === 1 && !isRecord(rows[0])) {
      const [text, number] = [String(id), String(Number(id)) === String(id) ? Number(id) : NaN];
      return rows[Math.max(rows.indexOf(text), rows.indexOf(number))];
    }
    this.#held ??= new Map(
      rows.map((reference) => {
        const found = resolve(reference);
        return [found ? recordId(found.entity.rules.table, found.id) : '', reference];
      }),
    );
    return this.#held.get(recordId(table, id));
  }

  /** `edit` is the one that the write makes to this list with the record, if any. */
  of(
    change: RecordChange,
    edit: Pick<ListEdit, 'operation' | 'filter' | 'isInPath'> | undefined,
    isOwn: boolean,
  ): Situation {
    const { write, options, isMinimal, entities } = this.#setting;
    const { params, signs, isNested } = this.#list;
    const { filters, sortedBy, hasSearch } = this.query;
    const { args } = write;
    const { changed, doubted, before } = change;
    const entity = entities.find(({ rules }) => rules.table === change.table);
    const stored = write.recordOf(change.table, change.id);
    let reference: { value: unknown } | undefined;
    const isHeld = (): boolean => (reference ??= { value: this.find(change) }).value !== undefined;

    const isDoubted = (field: string): boolean => !isMinimal && (doubted === true || !!doubted?.includes(field));
    const isNew = !isMinimal && before.includes(undefined);
    const mayHaveChanged = (field: string): boolean => isNew || changed.includes(field) || isDoubted(field);
    const changesAny = isNew || change.isSubject || change.kind !== 'update' || changed.length > 0;
    const kind = kindOf(
      isMinimal && change.kind === 'return' ? { ...change, kind: 'update' } : change,
      edit,
      isHeld,
      this.#list.total !== undefined || this.isPartial,
    );

    // A parameter that is no field can still be judged if the mutation has it too, as with a project in the path.
    const isScope = (name: string): boolean =>
      kind === 'update' || kind === 'delete'
        ? has(args[0], name) && !(args.length > 1 && has(args.at(-1), name)) && !this.#refersTo(name, change, entity)
        : isOwn && (has(args[0], name) || has(args.at(-1), name)) && (isMinimal || edit?.isInPath?.(name) !== false);
    const isJudged = (name: string): boolean =>
      !this.#setting.isLoose(name) && (this.#isField(name) || has(stored, name) || isScope(name));
    const concerns = edit?.filter?.(...args);
    const isNamed = !isRecord(params) && isOwn && kind !== 'update' && this.#setting.isNamed(this.#list);
    // A list of one owner has no parameter that could be a limit, so a deletion is all that it seems.
    const isUnnamed = !isRecord(params) && !isNamed && !(isNested && kind === 'delete');
    const isOpaque = !concerns && (hasSearch || isUnnamed || !!signs.isVague || !filters.every(isJudged));

    const match = (sources: readonly unknown[], doubts: (name: string) => boolean): Match => {
      const matches = filters.map((name): Match => {
        const found = matchFilter(name, this.#params[name], sources, entity);
        if (isMinimal) return found === 'unlikely' ? 'no' : found;
        if (this.#setting.isLoose(name)) return found === 'yes' ? 'likely' : 'unknown';
        return doubts(name) && found === 'yes' ? 'likely' : doubts(name) && found === 'no' ? 'unlikely' : found;
      });
      if (hasSearch || isUnnamed) matches.push('unknown');
      return isMinimal && matches.includes('unknown') ? 'unknown' : allOf(matches);
    };
    const meets = (): Match => {
      if (concerns) return concerns(params) ? 'yes' : 'no';
      // The response, the body, the parameters; and last what the cache knew, which may be out of date.
      const returned = Object.fromEntries(change.returned.map((field) => [field, stored?.[field]]));
      return match(isOwn ? [returned, args.at(-1), args[0], stored] : [stored], isDoubted);
    };
    const met = (): Match => {
      const matches = new Set(before.map((version) => match([version], () => false)));
      return matches.size === 1 && !concerns ? [...matches][0] : 'unknown';
    };

    return {
      kind,
      isEdited: !!edit,
      isOpaque: isOpaque && !isMinimal,
      isPartial: this.isPartial,
      sorter: !sortedBy || isMinimal ? undefined : options.compare ? 'compare' : 'server',
      changesAny,
      changesFilter:
        !!concerns ||
        filters.some((name) => mayHaveChanged(name) && (isMinimal || !isScope(name) || this.#isField(name))),
      changesOrder: sortedBy === true ? changesAny : !!sortedBy?.some(mayHaveChanged),
      isHeld,
      met,
      meets,
    };
  }

  readonly #isField = (name: string): boolean =>
    this.#setting.entities.some(
      ({ rules }) => this.#setting.write.hasField(rules.table, name) || rules.declared?.().all.includes(name),
    );

  /** Whether a field that changed holds the parameter's value, or did: `projectId`, for `/projects/:project/tasks`. */
  #refersTo(name: string, { table, id, before, changed }: RecordChange, entity: EntityNode | undefined): boolean {
    const wanted = textsOf(this.#params[name], name, entity) ?? [];
    const versions = [...before, this.#setting.write.recordOf(table, id)];
    return changed.some((field) =>
      versions.some((version) => textsOf(version?.[field], field, entity)?.some((text) => wanted.includes(text))),
    );
  }
}

function kindOf(
  { kind, before, isSubject }: RecordChange,
  edit: Pick<ListEdit, 'operation'> | undefined,
  isHeld: () => boolean,
  isCounted: boolean,
): Situation['kind'] {
  if (kind === 'return') {
    // A `set` shows it again wherever it still stands. A list that has brought it since its deletion knows of it.
    const isKnown = (!isSubject && !isCounted) || (!!before.at(-1) && isHeld());
    return isKnown ? 'update' : 'create';
  }
  return kind === 'update' && edit?.operation.kind === 'remove' ? 'remove' : kind;
}

function has(source: unknown, name: string): boolean {
  return isRecord(source) && Object.hasOwn(source, name);
}
