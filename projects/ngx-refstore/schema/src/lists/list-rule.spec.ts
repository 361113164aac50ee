import { judge, type Situation } from './list-rule';

interface Facts extends Partial<Omit<Situation, 'isHeld' | 'met' | 'meets'>> {
  held?: boolean;
  met?: ReturnType<Situation['met']>;
  meets?: ReturnType<Situation['meets']>;
}

/** By default, a whole list of the write's own Collection, with filters that can be judged. */
function verdict({ held = false, met = held ? 'yes' : 'no', meets = 'yes', ...facts }: Facts) {
  const { move, isUnsure } = judge({
    kind: 'update',
    isEdited: true,
    isOpaque: false,
    isPartial: false,
    sorter: undefined,
    changesAny: true,
    changesFilter: facts.kind === 'create',
    changesOrder: facts.kind === 'create',
    isHeld: () => held,
    met: () => met,
    meets: () => meets,
    ...facts,
  });
  return `${move ?? 'stay'}, ${isUnsure ? 'unsure' : 'certain'}`;
}

const create = { kind: 'create' } as const;
const edit = { held: true };
const leave = { held: true, changesFilter: true, meets: 'no' } as const;
const enter = { changesFilter: true };
const remove = { kind: 'delete', held: true } as const;

describe.each<[string, Facts, [string, Facts, string][]]>([
  [
    'a whole list that is edited',
    {},
    [
      ['a create', create, 'join, certain'],
      ['a create for another list', { ...create, meets: 'no' }, 'stay, certain'],
      ['a create that cannot be judged', { ...create, meets: 'unknown' }, 'stay, unsure'],
      ['a create that likely belongs', { ...create, meets: 'likely' }, 'join, unsure'],
      ['an edit', edit, 'stay, certain'],
      ['a row that leaves', leave, 'leave, certain'],
      ['a row that enters', enter, 'join, certain'],
      ['a delete', remove, 'leave, certain'],
    ],
  ],
  [
    "another Collection's list",
    { isEdited: false },
    [
      ['a create', create, 'stay, unsure'],
      ['an edit', edit, 'stay, certain'],
      ['a change to its filter', leave, 'stay, unsure'],
      ['a delete', remove, 'leave, certain'],
    ],
  ],
  [
    'a search',
    { isOpaque: true },
    [
      ['an edit of its row', edit, 'stay, unsure'],
      ['an edit of another', {}, 'stay, unsure'],
      ['a write that changes nothing', { changesAny: false }, 'stay, certain'],
      ['a delete', remove, 'leave, unsure'],
    ],
  ],
  [
    'a list that the server sorts',
    { sorter: 'server' },
    [
      ['a create', create, 'join, unsure'],
      ['an edit', edit, 'stay, certain'],
      ['a change to its order', { ...edit, changesOrder: true }, 'stay, unsure'],
      ['the same, of a row that it lacks', { changesOrder: true }, 'stay, certain'],
      ['a row that leaves', leave, 'leave, certain'],
    ],
  ],
  [
    'a list with a compare',
    { sorter: 'compare' },
    [
      ['a create', create, 'join, certain'],
      ['a change to its order', { ...edit, changesOrder: true }, 'stay, certain'],
      ['the same, if it is a page', { ...edit, changesOrder: true, isPartial: true }, 'stay, unsure'],
    ],
  ],
  [
    'a page',
    { isPartial: true },
    [
      ['a create', create, 'join, unsure'],
      ['an edit', edit, 'stay, certain'],
      ['a row that leaves', leave, 'leave, unsure'],
      ['a delete on another page', { kind: 'delete', met: 'yes' }, 'leave, unsure'],
      ['a delete outside its result', { kind: 'delete' }, 'stay, certain'],
      ['a row that moves on another page', { sorter: 'server', changesOrder: true }, 'stay, unsure'],
    ],
  ],
])('%s', (_, list, writes) => {
  it.each(writes)('after %s', (_, write, expected) => expect(verdict({ ...list, ...write })).toBe(expected));
});
