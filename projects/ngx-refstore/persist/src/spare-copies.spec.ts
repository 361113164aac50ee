import { indexedDbStorage } from 'ngx-refstore/persist';

// jsdom has no IndexedDB, so here a copy can never be moved over.
const storage = indexedDbStorage('db');
beforeEach(() => localStorage.clear());

it('keeps and gives a spare copy that the database does not take', async () => {
  storage.ɵkeepSpare!('k', 'text');
  expect(await storage.getItem('k')).toBe('text');
  expect({ ...localStorage }).toEqual({ 'db:spare:k': 'text' });
});

it('keeps no copy of a large value, and no older one in its place', () => {
  storage.ɵkeepSpare!('k', 'old');
  storage.ɵkeepSpare!('k', 'x'.repeat(1_000_001));
  expect(localStorage).toHaveLength(0);
});

it('does without one where localStorage is forbidden', () => {
  jest.spyOn(window, 'localStorage', 'get').mockImplementation(() => {
    throw new DOMException('no', 'SecurityError');
  });
  expect(() => storage.ɵkeepSpare!('k', 'text')).not.toThrow();
});
