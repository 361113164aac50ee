import { inject } from '@angular/core';
import { Endpoint } from 'ngx-refstore/endpoint';
import { Entity, schema } from 'ngx-refstore/schema';
import { type TodoFields, TodoServer } from './todo-server';

export class Todo extends Entity {
  static override readonly key = 'todos';

  id = '';
  title = '';
  done = false;

  get isSaved(): boolean {
    return !this.id.startsWith('optimistic-');
  }
}

const todos = new schema.Collection([Todo]);

export const getTodos = new Endpoint(
  (filter: { done: boolean }) => inject(TodoServer).list(filter.done),
  { name: 'getTodos', schema: todos },
);

export const createTodo = new Endpoint(
  (fields: TodoFields) => inject(TodoServer).create(fields),
  {
    sideEffect: true,
    schema: todos.push,
    getOptimisticResponse: (_snap, fields) => fields,
  },
);

export const patchTodo = new Endpoint(
  (id: string, fields: Partial<TodoFields>) => inject(TodoServer).patch(id, fields),
  {
    sideEffect: true,
    schema: todos.move,
    getOptimisticResponse: (_snap, id, fields) => ({ id, ...fields }),
  },
);

export const deleteTodo = new Endpoint((id: string) => inject(TodoServer).delete(id), {
  sideEffect: true,
  schema: new schema.Invalidate(Todo),
  getOptimisticResponse: (_snap, id) => ({ id }),
});
