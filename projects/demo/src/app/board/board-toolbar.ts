import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { injectData } from 'ngx-refstore/data';
import { storeModel } from 'ngx-refstore/forms';
import { UserResource } from '../data/resources';
import { Choice } from '../ui/choice';
import { Icon } from '../ui/icon';
import { BoardEdits } from './board-edits';
import { FiltersStore } from './filters-store';

@Component({
  selector: 'app-board-toolbar',
  imports: [Choice, Icon],
  templateUrl: './board-toolbar.html',
  styleUrl: './board-toolbar.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BoardToolbar {
  private readonly users = injectData(UserResource.getList);

  protected readonly edits = inject(BoardEdits);
  protected readonly filters = inject(FiltersStore);
  protected readonly search = storeModel(this.filters, 'search');
  protected readonly assignee = storeModel(this.filters, 'assignee');
  protected readonly assignees = computed(() => [{ id: null, name: 'Everyone' }, ...(this.users.value() ?? [])]);
}
