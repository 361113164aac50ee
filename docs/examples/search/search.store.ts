import { inject, Injectable } from '@angular/core';
import { Action, Store } from 'ngx-refstore';
import { type Observable, tap } from 'rxjs';
import { CityApi } from './city-api';

@Injectable()
export class SearchStore extends Store<{ cities: string[] | null }> {
  private readonly api = inject(CityApi);

  constructor() {
    super({ cities: null }, { name: 'SearchStore' });
  }

  @Action({ cancelUncompleted: 'self' })
  search(query: string): Observable<string[]> {
    return this.api.find(query).pipe(tap((cities) => this.update({ cities })));
  }
}
