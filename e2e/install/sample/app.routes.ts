import { Routes } from '@angular/router';
import { Board } from './board';

export const routes: Routes = [
  { path: '', component: Board },
  { path: 'notes', loadComponent: async () => (await import('./notes')).Notes },
];
