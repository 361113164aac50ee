import { Injectable, signal } from '@angular/core';
import { firstValueFrom, timer } from 'rxjs';

const IDS = [1, 2, 3, 4, 5, 6];
const PAGE_SIZE = 2;

/** Stands in for a server. Each request for the first page starts a new edition. */
@Injectable({ providedIn: 'root' })
export class FeedServer {
  readonly requests = signal<string[]>([]);

  private edition = 0;

  async answer(url: string): Promise<Response> {
    const start = Number(new URL(url, location.href).searchParams.get('cursor'));
    const end = start + PAGE_SIZE;
    if (start === 0) this.edition++;
    this.requests.update((requests) => [...requests.slice(-3), url]);
    await firstValueFrom(timer(600));

    return Response.json({
      stories: IDS.slice(start, end).map((id) => ({ id, edition: this.edition })),
      next: end < IDS.length ? String(end) : null,
    });
  }
}
