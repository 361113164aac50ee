import { provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import {
  type ApplicationConfig,
  ErrorHandler,
  inject,
  provideAppInitializer,
  provideBrowserGlobalErrorListeners,
} from '@angular/core';
import { provideClientHydration, withEventReplay, withNoHttpTransferCache } from '@angular/platform-browser';
import { provideRouter, withComponentInputBinding } from '@angular/router';
import { provideDataClient, withDefaults, withStream } from 'ngx-refstore/data';
import { provideDevtools } from 'ngx-refstore/devtools';
import { routes } from './app.routes';
import { BoardStore } from './board/board-store';
import { LiveUpdates } from './data/live-updates';
import { CHANGE_SCHEMAS } from './data/resources';
import { faultInterceptor } from './panel/fault-interceptor';
import { ToastErrorHandler } from './ui/toast-error-handler';

export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    { provide: ErrorHandler, useClass: ToastErrorHandler },
    provideRouter(routes, withComponentInputBinding()),
    provideHttpClient(withFetch(), withInterceptors([faultInterceptor])),
    // The store and the cache carry their own data, so HttpClient would put a second copy into the page.
    provideClientHydration(withEventReplay(), withNoHttpTransferCache()),
    provideDataClient(
      // The stream tells of every change, so nothing goes stale with time.
      withDefaults({ dataExpiryLength: Infinity }),
      withStream({ connect: () => inject(LiveUpdates).connect(), types: CHANGE_SCHEMAS }),
    ),
    // For the Redux DevTools extension. A production build leaves it out.
    provideDevtools({ name: 'Taskboard' }),
    // The store must be listening when the stream opens, which can be before the board's code has loaded.
    provideAppInitializer(() => void inject(BoardStore)),
  ],
};
