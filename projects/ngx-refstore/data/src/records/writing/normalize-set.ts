import { type Fields, isId, isRecord, type SchemaNode, type Writing } from 'ngx-refstore/internal';
import type { DraftReading } from '../reading/draft-reading';
import { EditWriting } from './edit-writing';

/** Normalizes what `Controller.set` was given: a value, or a function of the confirmed one. */
export function normalizeSet(
  node: SchemaNode,
  args: readonly unknown[],
  given: unknown,
  reading: DraftReading,
): Writing {
  const { entity } = node;
  const isEntity = entity === node;
  let value = given;
  if (typeof given === 'function') {
    const previous = reading.query(node, args);
    value = given(previous);
    // What was only copied from the previous record is left out, or its defaults and revived values would be stored.
    if (isEntity && !entity.rules.merge && isRecord(previous) && isRecord(value))
      value = changedFields(previous, value);
  }

  // The arguments say which record is meant, so the value need not repeat its id.
  const writing = new EditWriting(args, reading, ({ owner }) => {
    if (!isEntity || owner) return undefined;
    const [query] = args;
    const id = isRecord(query)
      ? (entity.locate(args, reading) ?? entity.rules.id(query, undefined, null, args))
      : query;
    return isId(id) ? id : undefined;
  });
  return writing.run(node, value);
}

function changedFields(previous: Fields, next: Fields): Fields {
  return Object.fromEntries(Object.entries(next).filter(([field, value]) => value !== previous[field]));
}
