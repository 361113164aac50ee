import { type BindingArgs, injectData } from 'ngx-refstore/data';
import { type ArgsOf, Endpoint, type ReadEndpoint } from 'ngx-refstore/endpoint';

// An app's own helpers may be generic in their endpoint.
export const passOn = <E extends ReadEndpoint>(endpoint: E, ...args: BindingArgs<ArgsOf<E>>) =>
  injectData(endpoint, ...args);
export const withValues = <E extends ReadEndpoint>(endpoint: E, ...args: ArgsOf<E>) => injectData(endpoint, ...args);
export const notYet = <E extends ReadEndpoint>(endpoint: E) => injectData(endpoint, null);

injectData(new Endpoint(async () => 1), null);
injectData(new Endpoint(async (id: number) => id), null);
injectData(new Endpoint(async (a: number, b: number) => a + b), null);
// @ts-expect-error One of two arguments is missing.
injectData(new Endpoint(async (a: number, b: number) => a + b), 1);
