import type { ɵWriteAnswer as WriteAnswer } from 'ngx-refstore/endpoint';
import { DELETED, type Fields, type Id, isId, isRecord, type Writing, type WrittenRecord } from 'ngx-refstore/internal';
import { DraftReading } from '../../records/reading/draft-reading';
import type { Draft } from '../../records/tables/draft';
import type { Tables } from '../../records/tables/tables';
import { EditWriting } from '../../records/writing/edit-writing';
import { swapFields } from '../../records/writing/swap-references';

// No answer brings these, and no row is the worse for it.
const SECRET = /passw|secret|token|captcha/i;

/**
 * Completes the record of a resource's write: the answer lies over what was sent. It notes what the server has not
 * vouched for, and what has to be fetched for that reason.
 */
export function layOverSent(tables: Tables, confirmed: Draft, writing: Writing, answer: WriteAnswer): void {
  const { entity, acknowledgement, former } = answer;
  const table = tables.entity(entity.rules.table);
  const id = isRecord(writing.result) ? writing.result['id'] : writing.result;
  const written = isId(id) ? writing.tables.get(entity.rules.table)?.get(id) : undefined;
  if (!written?.record || written.record === DELETED) return;
  const stored = confirmed.get(table, String(former?.id ?? written.id));
  const existing = stored === DELETED ? undefined : stored;

  const sent = acknowledgement ? written.record : normalizedSent(tables, confirmed, writing, answer, written.id);
  const idFields = Object.keys(entity.withId({}, written.id));
  const given = acknowledgement ? only(written.record, (field) => idFields.includes(field)) : written.record;
  const unanswered = Object.keys(sent ?? {}).filter((field) => !Object.hasOwn(given, field));
  const isKept = (field: string): boolean => table.fields.has(field) || (!!acknowledgement && !idFields.length);
  const kept = only(sent ?? {}, (field) => unanswered.includes(field) && isKept(field));
  const record = (written.record = { ...kept, ...given });
  if (acknowledgement) withoutNested(writing, written);

  // A server that answers in full repeats what it was sent, or leaves it out for being empty.
  const filled = unanswered.filter((field) => !isEmpty(sent?.[field]));
  const repeats = Object.entries(sent ?? {}).some(
    ([field, value]) => !idFields.includes(field) && value !== written.id && !unanswered.includes(field),
  );
  const isTerse = !repeats || filled.some(isKept);
  const lacking = (
    existing ? Object.keys(only(existing, (field) => !isEmpty(existing[field]))) : [...table.fields]
  ).filter((field) => !Object.hasOwn(record, field));
  const names = acknowledgement?.names ?? [];
  const doubted = [
    ...(names === true ? [] : names.filter((name) => table.fields.has(name))),
    ...((existing ? answer.replaces && !isTerse : isTerse) ? lacking : []),
    ...dangling(tables, confirmed, written, kept),
  ];
  const hasUnknownEffect = sent ? filled.some((field) => !isKept(field) && !SECRET.test(field)) : lacking.length > 0;

  written.isPartial = isTerse;
  written.isAssumed = !!acknowledgement;
  // What the server has yet to carry out is not undone by a refetch that comes too soon.
  written.assumed = acknowledgement?.isDeferred ? [] : Object.keys(kept);
  const isUnseen = !existing && !writing.listEdits.some(({ operation }) => operation.kind === 'add');
  if (names === true || (hasUnknownEffect && (isTerse || isUnseen || lacking.length))) written.doubted = true;
  else if (doubted.length) written.doubted = doubted;
  // An answer that was on its way must not bring the old value of a field that was left out.
  const dropped = unanswered.filter((field) => !isKept(field) && (written.doubted === true || !filled.includes(field)));
  if (dropped.length) written.omitted = dropped;
  if (!former) return;
  written.formerId = former.id;
  writing.delete(entity, former.id);
}

/** The fields of the body, as they would be stored. */
function normalizedSent(
  tables: Tables,
  confirmed: Draft,
  { args }: Writing,
  { entity, sent }: WriteAnswer,
  id: Id,
): Fields | undefined {
  try {
    const writing = new EditWriting(args, new DraftReading(tables, confirmed), ({ owner }) => (owner ? undefined : id));
    const record =
      sent &&
      writing
        .run(entity, sent)
        .tables.get(entity.rules.table)
        ?.get(writing.result as Id)?.record;
    return record === DELETED ? undefined : record;
  } catch {
    // A body need not have the shape of a record.
    return undefined;
  }
}

/** A record that was sent inside another says which one is meant, and nothing that the server has stored of it. */
function withoutNested({ tables, lists }: Writing, own: WrittenRecord): void {
  lists.length = 0;
  for (const [name, table] of tables) if (!table.retain((written) => written === own)) tables.delete(name);
}

/** The fields that refer to what is not cached. */
function dangling(tables: Tables, confirmed: Draft, { entity }: WrittenRecord, kept: Fields): string[] {
  const marked = swapFields(entity, kept, (table, id) =>
    confirmed.get(tables.entity(table), String(id)) ? undefined : '?',
  );
  const lists = entity.rules.fields.fields.filter(({ node }) => node?.keeper).map(({ name }) => name);
  return Object.keys(kept).filter((field) => marked[field] !== kept[field] || lists.includes(field));
}

function only(record: Fields, isKept: (field: string) => boolean): Fields {
  return Object.fromEntries(Object.entries(record).filter(([field]) => isKept(field)));
}

function isEmpty(value: unknown): boolean {
  return !value || (Array.isArray(value) && !value.length);
}
