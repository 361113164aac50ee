import '@angular/compiler';
import { computed, signal } from '@angular/core';
import { selectRows } from 'ngx-refstore';
import { collectGarbage } from '../../internal/src/heap.fixture';
import { board, ids, type Task } from './views.fixture';

describe('a view', () => {
  it('is collected when nobody holds it, though its source and its Signals live on', async () => {
    const [store, wanted] = [board(), signal('open')];
    const parent = selectRows(store);
    const dropped = [store, parent, store.entities].map((source) => {
      const where = (task: Task) => task.status === wanted();
      selectRows<Task>(source, { where })();
      return new WeakRef(where);
    });
    await collectGarbage();
    expect(dropped.map((ref) => ref.deref())).toEqual([undefined, undefined, undefined]);
    expect(ids(parent())).toBe('abcd');
  });

  it('lets go of the Signals that rows read which have since been replaced', async () => {
    const store = board();
    const captured: WeakRef<object>[] = [];
    const view = selectRows(store, { where: (task) => (captured.push(new WeakRef(task)), computed(() => task)()) });
    for (let due = 0; due < 1500; due++) {
      store.update('a', { due });
      view();
    }
    await collectGarbage();
    expect([captured[0].deref(), view.count()]).toEqual([undefined, 4]);
  });
});
