import { RenderMode, ServerRoute } from '@angular/ssr';

export const serverRoutes: ServerRoute[] = [
  { path: 'notes', renderMode: RenderMode.Server },
  { path: '**', renderMode: RenderMode.Client },
];
