import { Component, inject } from '@angular/core';
import { PeopleList } from './people';
import { TaskList } from './task-list';
import { TasksStore } from './tasks-store';

@Component({
  selector: 'app-board',
  imports: [PeopleList, TaskList],
  template: `
    <app-task-list />
    <button type="button" (click)="rename()">Rename Ada</button>
    <app-people />
  `,
})
export class Board {
  private readonly store = inject(TasksStore);

  constructor() {
    this.store.fetchTasks();
  }

  protected rename(): void {
    this.store.updateReferences({ users: [{ _id: 'ada', name: 'Ada King' }] });
  }
}
