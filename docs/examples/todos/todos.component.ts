import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { injectData, injectMutation } from 'ngx-refstore/data';
import { TodoServer } from './todo-server';
import { createTodo, deleteTodo, getTodos, patchTodo } from './todo.api';

@Component({
  selector: 'app-todos',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="controls">
      <label>Title <input #title value="Water plants" /></label>
      <button (click)="create.mutate({ title: title.value, done: false })">Add</button>
      <label>
        <input
          #refuses
          type="checkbox"
          [checked]="server.refuses()"
          (change)="server.refuses.set(refuses.checked)"
        />
        The server refuses
      </label>
    </div>
    <div class="columns">
      @for (list of lists; track list.name) {
        <section [attr.aria-label]="list.name">
          <strong>{{ list.name }}</strong>
          <ul class="rows">
            @for (todo of list.todos.value(); track todo.id) {
              <li class="controls" [class.changed]="!todo.isSaved">
                <span>{{ todo.title }} ({{ todo.id }})</span>
                @if (todo.isSaved) {
                  <button (click)="patch.mutate(todo.id, { done: !todo.done })">
                    Move
                  </button>
                  <button (click)="remove.mutate(todo.id)">Delete</button>
                }
              </li>
            }
          </ul>
        </section>
      }
    </div>
    <p role="status">
      {{
        create.pending() || patch.pending() || remove.pending() ? 'Saving…' : 'Idle.'
      }}
      Lists fetched: {{ server.reads() }}
    </p>
    @if (create.error(); as error) {
      <p role="alert">The last add failed: {{ error.message }}</p>
    }
    @if (patch.error(); as error) {
      <p role="alert">The last move failed: {{ error.message }}</p>
    }
    @if (remove.error(); as error) {
      <p role="alert">The last delete failed: {{ error.message }}</p>
    }
  `,
})
export class TodosComponent {
  protected readonly server = inject(TodoServer);
  protected readonly lists = [
    { name: 'Open', todos: injectData(getTodos, { done: false }) },
    { name: 'Done', todos: injectData(getTodos, { done: true }) },
  ];
  protected readonly create = injectMutation(createTodo);
  protected readonly patch = injectMutation(patchTodo);
  protected readonly remove = injectMutation(deleteTodo);
}
