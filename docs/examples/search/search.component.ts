import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { noop } from 'rxjs';
import { CityApi } from './city-api';
import { SearchStore } from './search.store';

@Component({
  selector: 'app-search',
  providers: [CityApi, SearchStore],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="controls">
      <label
        >City <input #query placeholder="Lisbon" (input)="search(query.value)"
      /></label>
      <label
        ><input #down type="checkbox" (change)="api.down.set(down.checked)" /> The
        server is down</label
      >
    </div>
    @if (status().pending) {
      <p role="status">Searching…</p>
    } @else if (status().error; as error) {
      <p role="alert">{{ error }}</p>
    } @else if (store.state().cities; as cities) {
      <p role="status">{{ cities.join(', ') || 'No such city.' }}</p>
    } @else {
      <p role="status">Type to search.</p>
    }
    <p>Requests sent: {{ api.sent() }}, cancelled: {{ api.cancelled() }}</p>
  `,
})
export class SearchComponent {
  protected readonly api = inject(CityApi);
  protected readonly store = inject(SearchStore);
  protected readonly status = this.store.actionStatus('search');

  protected search(query: string): void {
    // The template shows a failure. Receiving it here keeps it from ErrorHandler.
    this.store.search(query).subscribe({ error: noop });
  }
}
