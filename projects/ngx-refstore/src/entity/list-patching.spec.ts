import { RecordTable } from 'ngx-refstore/internal';
import { Tasks, tasks } from './tasks.fixture';

const numbered = (count: number) => new Tasks({ entities: tasks(...Array(count).keys()) });

it('does not walk the list when a row is added or removed', () => {
  const store = numbered(5);
  store.joined();
  store.ids();
  const walk = jest.spyOn(RecordTable.prototype, 'slots');
  store.add({ _id: 'x' }, { afterId: 1 });
  store.remove(3);
  store.add({ _id: 'y' }, { prepend: true });
  expect([store.ids(), store.joined()]).toEqual([
    ['y', 0, 1, 'x', 2, 4],
    ['x', 'y'],
  ]);
  expect(walk).not.toHaveBeenCalled();
});

it('keeps the array when a row comes and goes between two reads', () => {
  const store = numbered(3);
  const before = store.entitiesWithRefs();
  store.add({ _id: 'x' }, { prepend: true });
  store.remove('x');
  expect(store.entitiesWithRefs()).toBe(before);
});

it('edits the right row after thousands have come and gone before it', () => {
  const store = numbered(40);
  const expected = [...store.entities()];
  for (let turn = 0; turn < 2500; turn++) {
    // The list grows at its start for a while, and then shrinks there.
    if (turn % 140 < 70) {
      expected.unshift({ _id: `new ${turn}` });
      store.add(expected[0], { prepend: true });
    } else {
      store.remove(expected.shift()!._id);
    }
    const position = (turn * 13) % expected.length;
    expected[position] = { ...expected[position], title: `${turn}` };
    store.update(expected[position]._id, expected[position]);
    expect(JSON.stringify(store.entities())).toBe(JSON.stringify(expected));
  }
});
