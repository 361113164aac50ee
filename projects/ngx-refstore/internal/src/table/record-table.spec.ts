import { ArrayView, RecordTable, Source, START } from 'ngx-refstore/internal';

function reader(live = true) {
  return { run: 0, isLive: jest.fn(() => live), invalidate: jest.fn(() => void (live = false)) };
}

it('marks just the readers of the record written, absent ones too, and each once', () => {
  const table = new RecordTable<string>();
  table.set(1, 'a');
  table.set(2, 'b');
  const readers = [1, '1', 2, 3, 4].map((id) => {
    const each = reader();
    table.get(id, each);
    table.get(id, each);
    return each;
  });
  table.set('1', 'x');
  table.set('1', 'y');
  table.set(2, 'b');
  table.set(3, 'c');
  table.move(table.slotOf(2)!, START);
  expect(readers.map(({ invalidate }) => invalidate.mock.calls.length)).toEqual([1, 1, 0, 1, 0]);
});

it('projects only the records that changed into the next array', () => {
  const table = new RecordTable<number>();
  for (let id = 0; id < 100; id++) table.set(id, id);
  const project = jest.fn((slot: number) => -table.valueAt(slot));
  const view = new ArrayView(table, project);
  const before = view.read();
  project.mockClear();

  table.set(7, 70);
  expect([view.read()[7], before[7], project.mock.calls.length]).toEqual([-70, -7, 1]);
});

it('lets go of the runs that have ended, and keeps the live ones', () => {
  const source = new Source();
  const [live, ended] = [reader(), reader(false)];
  for (live.run = 0; live.run < 3; live.run++) {
    source.track(live);
    for (ended.run = 0; ended.run < 1000; ended.run++) source.track(ended);
  }
  ended.isLive.mockClear();
  live.invalidate.mockImplementation(() => undefined);

  source.notify();
  expect(ended.isLive.mock.calls.length).toBeLessThan(60);
  expect(live.invalidate.mock.calls.flat().sort()).toEqual([0, 1, 2]);
});

it('keeps waiting for an absent record however many others were asked for', () => {
  const table = new RecordTable<string>();
  const waiting = reader();
  table.get('late', waiting);
  const forgotten = table.sourceOf(0);
  for (let id = 0; id < 1000; id++) table.get(id, reader(false));
  table.set('late', 'here');
  expect(waiting.invalidate).toHaveBeenCalledTimes(1);
  expect(table.sourceOf(0)).not.toBe(forgotten);
});
