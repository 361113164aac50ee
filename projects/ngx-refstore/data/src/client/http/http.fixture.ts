import { type HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { settle } from '../../../test/data.fixture';

export function useHttp(...interceptors: HttpInterceptorFn[]) {
  TestBed.configureTestingModule({
    providers: [provideHttpClient(withInterceptors(interceptors)), provideHttpClientTesting()],
  });
}

/** Takes the requests that have been sent since it was last called. */
export const sent = () => TestBed.inject(HttpTestingController).match(() => true);

/** Answers the one request that is due. */
export async function answer(body: object | null, status = 200, headers = {}) {
  const requests = sent();
  expect(requests).toHaveLength(1);
  requests[0].flush(body, { status, statusText: 'Status', headers });
  await settle();
}
