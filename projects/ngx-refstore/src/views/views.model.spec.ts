import { signal } from '@angular/core';
import fc from 'fast-check';
import {
  beginOptimistic,
  type OptimisticChange,
  selectGroups,
  selectRows,
  trackHistory,
  type ViewSource,
} from 'ngx-refstore';
import { failedBatch, type Task, Tasks } from './views.fixture';

const STATUSES = ['open', 'done', 7, null];

/** Everything that a step may change. */
class World {
  readonly store = new Tasks();
  readonly history = trackHistory(this.store);
  readonly hidden = signal<Task['status']>('done');
  readonly offset = signal(0);
  readonly guesses: OptimisticChange[] = [];
}

type Step = (world: World) => unknown;

function stepsOf(size: number): fc.Arbitrary<Step> {
  const id = fc.nat(size);
  const user = fc.record({ _id: fc.nat(3), name: fc.constantFrom('Ann', 'Bob', 'Cy') });
  const fields = {
    title: fc.constantFrom('x', 'y'),
    status: fc.constantFrom(...STATUSES),
    due: fc.option(fc.nat(size >> 2)),
    tags: fc.subarray(STATUSES),
    assignee: fc.nat(3),
  };
  const task = fc.record({ _id: id, ...fields });
  const tasks = fc.array(task, { maxLength: size, size: 'max' });
  const patch = fc.record(fields, { requiredKeys: [] });
  const step = <A extends unknown[]>(
    run: (world: World, ...args: A) => unknown,
    ...args: { [K in keyof A]: fc.Arbitrary<A[K]> }
  ) =>
    fc.tuple<A>(...args).map((values): Step =>
      Object.assign((world: World) => run(world, ...values), {
        [fc.toStringMethod]: () => `${run} with ${fc.stringify(values)}`,
      }),
    );

  const write = fc.oneof(
    step(({ store }, id, patch) => store.update(id, patch), id, patch),
    step(({ store }, rest, patch) => store.update(({ _id }) => +_id % 5 === rest, patch), fc.nat(4), patch),
    step(({ store }, from, _id) => store.getEntityById(_id) ?? store.update(from, { _id }), id, id),
    step(({ store }, task, prepend) => store.add(task, { prepend }), task, fc.boolean()),
    step(({ store }, tasks, afterId) => store.add(tasks, { afterId }), tasks, id),
    step(({ store }, ids) => store.remove(ids), fc.array(id)),
    step(({ store }, status) => store.remove((task) => task.status === status), fields.status),
    step(({ store }, id, index) => store.move(id, index), id, id),
    step(({ store }, tasks) => store.initialize(tasks), tasks),
    step(({ store }) => store.initialize([...store.entities()].reverse())),
    step(({ store }, user) => store.updateReferences({ users: [user] }), user),
    step(({ store }, id) => store.removeReferences('users', id), fc.nat(3)),
  );
  const guess = ({ guesses }: World, writes: () => void) => guesses.push(beginOptimistic(writes));
  const optimistic = fc.oneof(
    step((world, id, patch) => guess(world, () => world.store.update(id, patch)), id, patch),
    step((world, task, afterId) => guess(world, () => world.store.add(task, { afterId })), task, id),
    step((world, id) => guess(world, () => world.store.remove(id)), id),
    step((world, id, index) => guess(world, () => world.store.move(id, index)), id, id),
    step(({ guesses }) => guesses.pop()?.commit()),
    step(({ guesses }) => guesses.shift()?.rollback()),
  );
  const other = fc.oneof(
    step(({ store }, isReset) => (isReset ? store.clearState() : store.clear()), fc.boolean()),
    step(({ history }, isUndo) => (isUndo ? history.undo() : history.redo()), fc.boolean()),
    step(({ hidden }, status) => hidden.set(status), fields.status),
    step(({ offset }, index) => offset.set(index), fc.nat(size >> 2)),
  );
  return fc.oneof({ arbitrary: write, weight: 4 }, optimistic, other);
}

/** Views of every kind on one source, each as a function that gives what it shows and what plain code would. */
function viewsOf({ store, hidden, offset }: World, source: ViewSource<Task>) {
  const where = (task: Task) => task.status !== hidden();
  const name = (task: Task) => task.refs?.assignee?.name;
  const orderBy = [{ by: (task: Task) => task.due, descending: true }, name];
  const plain = () =>
    store
      .entitiesWithRefs()
      .filter(where)
      .sort((a, b) => Number(b.due ?? -1) - Number(a.due ?? -1) || (name(a) ?? 'Z').localeCompare(name(b) ?? 'Z'));
  const page = (rows: Task[]) => rows.slice(offset(), offset() + 5);
  const isX = (task: Task) => task.title === 'x';

  const unsorted = selectRows(source, { where });
  const sorted = selectRows(source, { where, orderBy });
  const paged = selectRows(source, { where, orderBy, offset, limit: 5 });
  const [ofSorted, ofPaged] = [sorted, paged].map((view) => selectRows(view, { where: isX }));
  const byStatus = selectGroups(sorted, (task) => task.status, { offset, limit: 5 });
  const byTag = selectGroups(source, (task) => task.tags, { where, orderBy });
  const tagged = (tag: Task['status']) => plain().filter((task) => task.tags?.includes(tag ?? null));
  const inStatus = (status: Task['status']) => plain().filter((task) => task.status === status);

  return [
    () => [unsorted(), store.entitiesWithRefs().filter(where)],
    () => [sorted(), plain()],
    () => [paged(), page(plain())],
    () => [[paged.count()], [plain().length]],
    () => [ofSorted(), plain().filter(isX)],
    () => [ofPaged(), page(plain()).filter(isX)],
    () => [byTag.keys(), [7, 'done', 'open', null].filter((tag) => tagged(tag).length)],
    ...STATUSES.flatMap((key) => [
      () => [byStatus.rows(key), page(inStatus(key))],
      () => [[byStatus.count(key)], [inStatus(key).length]],
      () => [byTag.rows(key), tagged(key)],
    ]),
  ] as (() => [shown: readonly unknown[], expected: readonly unknown[]])[];
}

const same = (a: readonly unknown[], b: readonly unknown[]) =>
  a.length === b.length && a.every((item, index) => item === b[index]);

describe.each([
  ['a store', ({ store }: World): ViewSource<Task> => store],
  ['a Signal of an array', ({ store }: World): ViewSource<Task> => store.entitiesWithRefs],
])('views of %s', (_, sourceOf) => {
  it.each([
    [12, 150],
    [900, 6],
  ])('agree with filter and sort through random writes to up to %i rows', (size, numRuns) => {
    // Each view is read only after some turns, so that it falls behind by any number of writes.
    const turn = fc.record({
      steps: fc.array(stepsOf(size), { minLength: 1, maxLength: 3 }),
      as: fc.constantFrom('single writes', 'single writes', 'a batch', 'a failed batch'),
      reads: fc.nat(),
    });
    const property = fc.property(fc.array(turn, { minLength: 20, maxLength: 30 }), (turns) => {
      const world = new World();
      const views = viewsOf(world, sourceOf(world));
      const last = views.map(() => ({ shown: [] as readonly unknown[], copy: [] as unknown[] }));
      const check = (reads: number) =>
        views.forEach((view, index) => {
          if (!((reads >> index) & 1)) return;
          const [shown, expected] = view();
          if (!same(shown, expected)) throw new Error(`View ${index} shows ${fc.stringify({ shown, expected })}`);
          if (!same(last[index].shown, last[index].copy)) throw new Error(`View ${index} changed an array it gave`);
          last[index] = { shown, copy: [...shown] };
        });

      for (const { steps, as, reads } of turns) {
        const run = () => steps.forEach((step, index) => (step(world), check(reads >> (index + 3))));
        if (as === 'a failed batch') failedBatch(world.store, run);
        else if (as === 'a batch') world.store.batch(run);
        else run();
        check(reads);
      }
      check(-1);
    });
    fc.assert(property, { seed: 20_240_229, numRuns });
  });
});
