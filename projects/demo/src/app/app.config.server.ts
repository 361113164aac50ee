import { type HttpInterceptorFn, provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import {
  type ApplicationConfig,
  inject,
  mergeApplicationConfig,
  provideAppInitializer,
  REQUEST_CONTEXT,
  TransferState,
} from '@angular/core';
import { provideServerRendering, RenderMode, withRoutes } from '@angular/ssr';
import type { RenderContext } from '../contract';
import { appConfig } from './app.config';
import { RENDERED_REVISION } from './data/live-updates';

/** From server.ts. It is `null` while the build starts the application to list its routes. */
function injectRenderContext(): RenderContext | null {
  return inject(REQUEST_CONTEXT) as RenderContext | null;
}

const ownApiInterceptor: HttpInterceptorFn = (request, next) =>
  next(request.clone({ url: new URL(request.url, injectRenderContext()?.apiOrigin).href }));

export const serverConfig: ApplicationConfig = mergeApplicationConfig(appConfig, {
  providers: [
    provideServerRendering(withRoutes([{ path: '**', renderMode: RenderMode.Server }])),
    provideHttpClient(withFetch(), withInterceptors([ownApiInterceptor])),
    provideAppInitializer(() => inject(TransferState).set(RENDERED_REVISION, injectRenderContext()?.revision)),
  ],
});
