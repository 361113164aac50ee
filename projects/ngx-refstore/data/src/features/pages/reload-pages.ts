import type { FetchAction } from '../../responses/calls/data-action';
import { isGone } from '../../responses/calls/is-gone';
import { normalizeResponse, responseWriting } from '../../responses/calls/normalize-response';
import { type Page, pageEnd, pageValue, withPageValue } from './page-end';
import { followTrail, type PageEnd } from './page-trail';

/** The pages after the first, as they are now. */
export interface ReloadedPages {
  readonly responses: unknown[];
  readonly pages: Map<string, Page>;
  /** Whether a page turned out to be gone, so that the list ends before it. */
  isCutShort: boolean;
}

interface Sender {
  send(call: FetchAction): Promise<unknown>;
  keyOf(page: Page): string;
  inContext<R>(run: () => R): R;
}

/** Fetches a list and as many pages as it had, each by the cursor that the one before it gives now. */
export async function reloadPages(
  first: FetchAction,
  loaded: readonly Page[],
  { send, keyOf, inContext }: Sender,
): Promise<[response: unknown, later: ReloadedPages]> {
  const field = first.endpoint.ɵrest?.paginationField ?? '';
  const ask = (page: Page): Promise<{ response: unknown } | undefined> => {
    const answer = send({ ...first, endpoint: page.endpoint, args: page.args, key: keyOf(page) }).then(
      (response) => ({ response }),
      (error: unknown) => (isGone(error) ? undefined : Promise.reject(error)),
    );
    // It is not waited for if a page before it fails, or ends the list.
    answer.catch(() => undefined);
    return answer;
  };
  const endOf = ({ endpoint, args }: Omit<Page, 'trail'>, response: unknown): PageEnd =>
    inContext(() =>
      pageEnd(endpoint, args, response, normalizeResponse(endpoint, response, responseWriting(endpoint, args))),
    );

  const firstAnswer = send(first);
  // Numbers depend on no answer.
  const areKnown =
    !('nextPage' in first.endpoint && first.endpoint.nextPage) && loaded.every(({ trail }) => trail.by === 'number');
  const early = areKnown ? loaded.map(ask) : [];
  const response = await firstAnswer;

  const later: ReloadedPages = { responses: [], pages: new Map(), isCutShort: false };
  let end = endOf(first, response);
  for (const [index, { endpoint, args, trail }] of loaded.entries()) {
    const value = followTrail(end, field, trail, pageValue(endpoint, args));
    if (value === null) break;
    const page = { endpoint, trail, args: withPageValue(endpoint, args, value) };
    const answer = await (early[index] ?? ask(page));
    const next = answer && endOf(page, answer.response);
    const leadsOn =
      next &&
      (next.count > 0 || (next.next ?? ('path' in trail ? followTrail(next, field, trail, null) : null)) !== null);
    later.isCutShort = !leadsOn;
    if (!answer || !next || !leadsOn) break;
    later.responses.push(answer.response);
    later.pages.set(keyOf(page), page);
    end = next;
  }
  return [response, later];
}
