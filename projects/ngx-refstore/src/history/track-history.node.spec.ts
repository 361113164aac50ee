import '@angular/compiler';
import { trackHistory } from 'ngx-refstore';
import { heapUsed } from '../../internal/src/heap.fixture';
import { Tasks } from '../entity/tasks.fixture';

it('holds neither rows nor lists for 100 single-row edits of 10,000 rows', async () => {
  const store = new Tasks({ entities: Array.from({ length: 10_000 }, (_, _id) => ({ _id, title: 'Old' })) });
  const history = trackHistory(store);
  const first = store.entities();
  const before = await heapUsed();
  for (let step = 0; step < 100; step++) store.update(step * 99, { title: 'New' });
  // One list of pointers for each step would be 8 MB.
  expect((await heapUsed()) - before).toBeLessThan(1_000_000);

  while (history.canUndo()) history.undo();
  expect(store.entities().every((row, index) => row === first[index])).toBe(true);
});
