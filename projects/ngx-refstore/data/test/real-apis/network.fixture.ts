import {
  HttpBackend,
  HttpErrorResponse,
  type HttpEvent,
  HttpHeaders,
  type HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { Observable, type Subscriber } from 'rxjs';
import type { Answer, ModelServer } from './model-server.fixture';
import { Witness } from './witness.fixture';

export interface Exchange {
  readonly order: number;
  readonly request: HttpRequest<unknown>;
  readonly subscriber: Subscriber<HttpEvent<unknown>>;
  /** Set once the server has dealt with it. */
  answer?: Answer;
}

/** Holds each request until the history lets the server see it, and each answer until it lets the app. */
export class Network implements HttpBackend {
  readonly open = new Set<Exchange>();
  readonly witness = new Witness();
  reads = 0;

  constructor(
    readonly server: ModelServer,
    readonly log: string[],
  ) {}

  handle(request: HttpRequest<unknown>) {
    return new Observable<HttpEvent<unknown>>((subscriber) => {
      const exchange = { order: this.log.length, request, subscriber };
      this.open.add(exchange);
      this.reads += Number(request.method === 'GET');
      this.log.push(`    sends ${lineOf(exchange)}`);
      return () => this.open.delete(exchange);
    });
  }

  serve(exchange: Exchange, answer?: Answer) {
    if (exchange.answer) return;
    const { method, url, body } = exchange.request;
    exchange.answer = answer ?? this.server.handle(method, url, body);
    this.log.push(`serve ${lineOf(exchange)}: ${JSON.stringify(exchange.answer)}`);
  }

  deliver(exchange: Exchange, isLost = false) {
    this.serve(exchange);
    const { status, body = null, headers } = isLost ? ({ status: 0 } as Answer) : exchange.answer!;
    const head = { status, url: exchange.request.url, headers: new HttpHeaders(headers) };
    this.log.push(`${isLost ? 'lose' : 'deliver'} ${lineOf(exchange)}`);
    this.open.delete(exchange);
    const { order, request } = exchange;
    if (request.method === 'GET' && status === 200) this.witness.read(request.url, order, body);
    if (isLost && this.server.habits.omitsEmpty) this.witness.lost(request.url, request.body);
    // As the XHR backend reports text that is not JSON.
    const error = body instanceof String ? { error: new SyntaxError(), text: String(body) } : body;
    if (status < 200 || status >= 300 || error !== body)
      return exchange.subscriber.error(new HttpErrorResponse({ ...head, error }));
    exchange.subscriber.next(new HttpResponse({ ...head, body: JSON.parse(JSON.stringify(body)) }));
    exchange.subscriber.complete();
  }
}

function lineOf({ request }: Exchange) {
  return `${request.method} ${decodeURIComponent(request.url)} ${request.body ? JSON.stringify(request.body) : ''}`.trim();
}
