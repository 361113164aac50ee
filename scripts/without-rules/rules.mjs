const RULE = 'schema/src/lists/list-rule.ts';
const FOLLOW = 'schema/src/lists/follow-write.ts';
const SITUATIONS = 'schema/src/lists/list-situations.ts';
const DOUBTS = 'data/src/responses/doubts/doubts.ts';
const READS = 'data/src/responses/storing/read-store.ts';
const MUTATIONS = 'data/src/responses/storing/mutation-store.ts';

/**
 * Each rule for real APIs, and the edit that takes it out. Two rules matter only in cases that no history has,
 * such as a refetch that fails, and name the spec that has them.
 *
 * @type {[name: string, file: string, text: string, replacement: string, spec?: string][]}
 */
export const RULES = [
  [
    "another Collection's list",
    RULE,
    'if (!isEdited) return { isUnsure: true }',
    'if (!isEdited) return { isUnsure: false }',
  ],
  ['a parameter that cannot be judged', RULE, 'isOpaque && changesAny', 'false'],
  ['a delete from a search', RULE, 'isUnsure: isOpaque || (isPartial', 'isUnsure: (isPartial'],
  ['a change to the order', RULE, 'isMurky || shifts', 'isMurky'],
  ['a row that joins a sorted list', RULE, 'isPartial || isOrderUnsure }', 'isPartial }'],
  ['a row that joins a page', RULE, 'isDoubtful || isPartial || isOrderUnsure', 'isDoubtful || isOrderUnsure'],
  ['a row that leaves a page', RULE, "isLeftIn || (isPartial && was !== 'no')", 'isLeftIn'],
  ['a delete from a page', RULE, "isOpaque || (isPartial && was !== 'no')", 'isOpaque'],
  ['an envelope with other fields', SITUATIONS, '(isPaged || !!signs.isWrapped)', 'isPaged'],
  ['a record that was not cached', SITUATIONS, '!isMinimal && before.includes(undefined)', 'false', 'lists'],
  ['a filter that is no equality', 'schema/src/lists/survey-list.ts', 'unmet.length ? unmet : undefined', 'undefined'],
  ['the total follows', FOLLOW, 'list.total + grown + offPage', 'list.total'],
  ['a complete list outgrows its page', FOLLOW, '!staysWhole(following, situations, list, items)', 'false'],
  ['a list that was absent', READS, 'if (node) addAbsentLists(node, writing);', ''],
  ['a field that is left out', READS, 'markOmitted(writing, shape)', 'void shape'],
  ['a page that is gone', READS, 'if (list.signs.isLater)', 'if (false)'],
  [
    'a write without an answer',
    MUTATIONS,
    'if (action.request) this.#doubts.afterFailure',
    'if (false) this.#doubts.afterFailure',
  ],
  ['an answer that names no record', MUTATIONS, 'this.#doubts.afterVagueWrite(nodeOfEndpoint(endpoint))', 'void 0'],
  ['the answer lies over what was sent', MUTATIONS, 'if (answer) layOverSent', 'if (false) layOverSent'],
  ['a terse answer leaves a record unsure', DOUBTS, '(doubted ? [[table, id]] : [])', '[]'],
  ['a 404 that a write ends', DOUBTS, 'isGone(failure?.error) && changes.some(brings)', 'false'],
  [
    'a slow answer meets a write',
    'data/src/records/writing/apply-lists.ts',
    'if (winner.changes.length)',
    'if (false)',
  ],
  [
    'an id that changes',
    'data/src/records/writing/apply-write.ts',
    "kind === 'mutation' && renaming(writing)",
    'false',
  ],
  ['an old id in arguments', 'data/src/features/former-ids/former-ids.ts', '!endpoint || !successors.size', 'true'],
  ['the trash', 'data/src/records/writing/apply-write.ts', 'records.revived.size &&', 'false &&'],
  [
    'a page that is out of step',
    'data/src/features/pages/add-page.ts',
    '!isDoubted && totals',
    'true || totals',
    'growing',
  ],
  [
    'a refresh follows the new cursors',
    'data/src/features/pages/reload-pages.ts',
    'followTrail(end, field, trail, pageValue(endpoint, args))',
    'pageValue(endpoint, args)',
  ],
  [
    'a summary is no detail',
    'data/src/responses/entries/lookups.ts',
    '(!declared.length && (!given || table.isUneven))',
    'false',
  ],
];
