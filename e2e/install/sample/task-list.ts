import { Component, inject } from '@angular/core';
import { TasksStore } from './tasks-store';

@Component({ selector: 'app-task-list', templateUrl: './task-list.html' })
export class TaskList {
  protected readonly store = inject(TasksStore);
}
