import type { ResolveFn, Routes } from '@angular/router';
import { resolveData } from 'ngx-refstore/data';
import { TaskResource } from './data/resources';

const fetchTask = resolveData(TaskResource.get, (route) => ({ id: route.params['id'] }));

/** A failure would cancel the navigation. The page opens all the same, and its boundary shows the reason. */
const resolveTask: ResolveFn<unknown> = (route, state) => Promise.resolve(fetchTask(route, state)).catch(() => null);

export const routes: Routes = [
  {
    path: '',
    title: 'Taskboard',
    loadComponent: async () => (await import('./board/board-page')).BoardPage,
  },
  {
    path: 'people',
    title: 'People · Taskboard',
    loadComponent: async () => (await import('./people/people-page')).PeoplePage,
  },
  {
    path: 'tasks/:id',
    title: (route) => `Task ${route.params['id']} · Taskboard`,
    resolve: { task: resolveTask },
    loadComponent: async () => (await import('./task/task-page')).TaskPage,
  },
  { path: '**', redirectTo: '' },
];
