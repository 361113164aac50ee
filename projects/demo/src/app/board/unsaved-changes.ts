import type { TaskChanges, TaskRecord } from '../../contract';

/**
 * The changes that are on show but not yet answered. They lie over the API's last word on each task, so that taking
 * one back loses neither a later one nor what a colleague did meanwhile.
 */
export class UnsavedChanges {
  private readonly byTask = new Map<string, { confirmed: TaskRecord; readonly layers: Set<TaskChanges> }>();

  /** Returns the function that withdraws these changes, and gives the task without them. */
  add(task: TaskRecord, changes: TaskChanges): () => TaskRecord {
    const entry = this.byTask.get(task.id) ?? { confirmed: task, layers: new Set() };
    const layer = { ...changes };
    entry.layers.add(layer);
    this.byTask.set(task.id, entry);
    return () => {
      entry.layers.delete(layer);
      if (!entry.layers.size) this.byTask.delete(task.id);
      return this.over(entry.confirmed);
    };
  }

  /** Notes a task that the API has sent, and gives it with the unsaved changes on top. */
  over(confirmed: TaskRecord): TaskRecord {
    const entry = this.byTask.get(confirmed.id);
    if (!entry) return confirmed;
    entry.confirmed = confirmed;
    return Object.assign({}, confirmed, ...entry.layers);
  }
}
