import { expectTypeOf } from 'expect-type';
import { denormalize, type Denormalized, Entity, schema } from 'ngx-refstore/schema';

class Note extends Entity {
  text = '';
}
class Link extends Entity {
  href = '';
}

const page = {
  items: [Note],
  total: Number,
  at: (text: string) => new Date(text),
  next: undefined,
  previous: undefined as string | undefined,
};
expectTypeOf(denormalize({}, page, {})).toEqualTypeOf<
  { items: Note[]; total: number; at: Date; next: unknown; previous: string | undefined } | undefined
>();

export const all = new schema.All(new schema.Union({ note: Note, link: Link }, 'type'));
expectTypeOf<Denormalized<typeof all>>().toEqualTypeOf<(Note | Link)[]>();
