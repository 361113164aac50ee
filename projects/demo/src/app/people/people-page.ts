import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, signal } from '@angular/core';
import { selectGroups, selectRows } from 'ngx-refstore';
import { AsyncBoundary, injectData } from 'ngx-refstore/data';
import { getWorkloads, type User, UserResource, Workload } from '../data/resources';
import { Choice, type Option } from '../ui/choice';
import { LoadFailure } from '../ui/load-failure';
import { PersonRow } from './person-row';

type TeamOrder = 'name' | 'load';

const NO_WORK = Workload.fromJS();

@Component({
  selector: 'app-people-page',
  imports: [AsyncBoundary, Choice, DecimalPipe, LoadFailure, PersonRow],
  templateUrl: './people-page.html',
  styleUrl: './people-page.css',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PeoplePage {
  private readonly users = injectData(UserResource.getList);
  /** The server counts the tasks: the cache has only those that this window has met. */
  private readonly workloads = injectData(getWorkloads);
  private readonly workloadsById = selectGroups(this.workloads.value, (workload) => workload.id);

  protected readonly requests = [this.users, this.workloads];
  protected readonly order = signal<TeamOrder>('name');
  protected readonly people = selectRows(this.users.value, {
    orderBy: [
      { by: (user) => (this.order() === 'load' ? this.workloadOf(user).open : 0), descending: true },
      { by: (user) => user.name, collator: new Intl.Collator('en') },
    ],
  });
  protected readonly open = computed(() => this.workloads.value()?.reduce((sum, { open }) => sum + open, 0));
  protected readonly orders: readonly Option<TeamOrder>[] = [
    { id: 'name', name: 'By name' },
    { id: 'load', name: 'Busiest first' },
  ];

  protected workloadOf(user: User): Workload {
    return this.workloadsById.rows(user.id)[0] ?? NO_WORK;
  }
}
