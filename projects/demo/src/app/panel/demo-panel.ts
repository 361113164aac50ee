import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { storeModel } from 'ngx-refstore/forms';
import type { Fault } from '../../contract';
import { Choice, type Option } from '../ui/choice';
import { Icon } from '../ui/icon';
import { Toast } from '../ui/toast';
import { DemoSettings } from './demo-settings';

@Component({
  selector: 'app-demo-panel',
  imports: [Choice, Icon],
  templateUrl: './demo-panel.html',
  styleUrl: './demo-panel.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DemoPanel {
  private readonly http = inject(HttpClient);
  private readonly toast = inject(Toast);

  protected readonly fault = storeModel(inject(DemoSettings), 'fault');
  protected readonly flashes = storeModel(inject(DemoSettings), 'flashes');
  protected readonly faults: readonly Option<Fault>[] = [
    { id: 'none', name: 'Working' },
    { id: 'slow', name: 'Slow' },
    { id: 'failing', name: 'Failing' },
  ];

  /** What comes of it arrives over the stream, in every window. */
  protected send(method: string, url: string): void {
    this.http.request(method, url).subscribe({ error: this.toast.showFailure });
  }
}
