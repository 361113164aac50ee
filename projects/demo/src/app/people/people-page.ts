import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { AsyncBoundary, injectData, injectQuery } from 'ngx-refstore/data';
import { getWorkloads, UserResource } from '../data/resources';
import { Choice, type Option } from '../ui/choice';
import { LoadFailure } from '../ui/load-failure';
import { PersonRow } from './person-row';
import { type TeamOrder, teamQuery } from './team-query';

@Component({
  selector: 'app-people-page',
  imports: [AsyncBoundary, Choice, DecimalPipe, LoadFailure, PersonRow],
  templateUrl: './people-page.html',
  styleUrl: './people-page.css',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PeoplePage {
  protected readonly requests = [injectData(UserResource.getList), injectData(getWorkloads)];
  protected readonly order = signal<TeamOrder>('name');
  protected readonly team = injectQuery(teamQuery, this.order);
  protected readonly orders: readonly Option<TeamOrder>[] = [
    { id: 'name', name: 'By name' },
    { id: 'load', name: 'Busiest first' },
  ];
}
