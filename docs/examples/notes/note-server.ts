import { Injectable, signal } from '@angular/core';
import { NetworkError } from 'ngx-refstore/endpoint';
import { firstValueFrom, timer } from 'rxjs';

/** Stands in for a slow server. */
@Injectable({ providedIn: 'root' })
export class NoteServer {
  readonly refuses = signal(false);
  readonly requests = signal<string[]>([]);

  private lastId = 2;
  private readonly notes = new Map([
    ['n1', { id: 'n1', text: 'Book the train', starred: false }],
    ['n2', { id: 'n2', text: 'Renew the passport', starred: true }],
  ]);

  async answer(url: string, { method, body }: RequestInit): Promise<Response> {
    const request = `${method} ${url}`;
    const isRefused = method !== 'GET' && this.refuses();
    this.requests.update((requests) => [...requests.slice(-3), request]);
    await firstValueFrom(timer(method === 'GET' ? 300 : 1500));

    if (isRefused) {
      const response = new Response(null, { status: 403 });
      throw new NetworkError(request, { response, body: null });
    }
    if (method === 'GET') return Response.json([...this.notes.values()]);

    const id = url.split('/')[2] ?? `n${++this.lastId}`;
    if (method === 'DELETE') {
      this.notes.delete(id);
      return new Response(null, { status: 204 });
    }
    this.notes.set(id, { ...this.notes.get(id), ...JSON.parse(String(body)), id });
    return Response.json(this.notes.get(id));
  }
}
