import { concat, type Observable, Subject } from 'rxjs';
import type { Change } from '../contract';

const KEPT_ENTRIES = 1000;

export interface LogEntry {
  readonly revision: number;
  /** `reset` stands for more changes than can be told one by one: the page has to fetch again. */
  readonly change: Change | 'reset';
}

/** Numbers the changes, and keeps the latest for pages that have missed them. */
export class ChangeLog {
  private readonly kept: LogEntry[] = [];
  private readonly added = new Subject<LogEntry>();
  // From the clock, so that revisions keep growing when the server is started again.
  private latest = Date.now();

  get revision(): number {
    return this.latest;
  }

  publish(change: LogEntry['change']): void {
    const entry = { revision: ++this.latest, change };
    if (this.kept.push(entry) > KEPT_ENTRIES) this.kept.shift();
    this.added.next(entry);
  }

  /** The entries after this revision, and then each new one. */
  after(revision: number): Observable<LogEntry> {
    const missed = this.kept.filter((entry) => entry.revision > revision);
    const isWhole = missed.length === this.latest - revision;
    const reset: LogEntry = { revision: this.latest, change: 'reset' };
    return concat(isWhole ? missed : [reset], this.added);
  }
}
