import { provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import {
  type ApplicationConfig,
  inject,
  provideAppInitializer,
  provideBrowserGlobalErrorListeners,
} from '@angular/core';
import { provideClientHydration, withEventReplay, withNoHttpTransferCache } from '@angular/platform-browser';
import { provideRouter, withComponentInputBinding } from '@angular/router';
import { provideDataClient, withDefaults, withStream } from 'ngx-refstore/data';
import { routes } from './app.routes';
import { BoardStore } from './board/board-store';
import { LiveUpdates } from './data/live-updates';
import { CHANGE_SCHEMAS } from './data/resources';
import { faultInterceptor } from './panel/fault-interceptor';

export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideRouter(routes, withComponentInputBinding()),
    provideHttpClient(withFetch(), withInterceptors([faultInterceptor])),
    // The store and the cache carry their own data, so HttpClient would put a second copy into the page.
    provideClientHydration(withEventReplay(), withNoHttpTransferCache()),
    provideDataClient(
      // The stream tells of every change, so nothing goes stale with time.
      withDefaults({ dataExpiryLength: Infinity }),
      withStream({ connect: () => inject(LiveUpdates).connect(), types: CHANGE_SCHEMAS }),
    ),
    // The store must be listening when the stream opens, which can be before the board's code has loaded.
    provideAppInitializer(() => void inject(BoardStore)),
  ],
};
