import { ChangeDetectionStrategy, Component } from '@angular/core';
import { TasksPage } from './tasks-page';

@Component({
  selector: 'app-root',
  imports: [TasksPage],
  template: `
    <header>
      <div class="bar">
        <img src="favicon.svg" alt="" width="26" height="26" />
        <strong>Taskboard</strong>
        <span>An ngx-refstore demo</span>
      </div>
    </header>
    <main><app-tasks-page /></main>
  `,
  styleUrl: './app.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class App {}
