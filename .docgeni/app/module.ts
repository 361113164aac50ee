import { HTTP_INTERCEPTORS } from '@angular/common/http';
import { provideEnvironmentInitializer, provideZoneChangeDetection } from '@angular/core';
import { closeMenuOnChoice } from './close-menu-on-choice';
import { ContentInterceptor } from './content-interceptor';
import { followPageInMenu } from './follow-page-in-menu';
import { routePageLinks } from './route-page-links';

// docgeni merges the text of this object into the module of the site.
export default {
  providers: [
    // Without zone.js, docgeni's search shows the results of the query before.
    provideZoneChangeDetection(),
    { provide: HTTP_INTERCEPTORS, useClass: ContentInterceptor, multi: true },
    provideEnvironmentInitializer(routePageLinks),
    provideEnvironmentInitializer(followPageInMenu),
    provideEnvironmentInitializer(closeMenuOnChoice),
  ],
};
