import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Router, RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { LiveUpdates } from './data/live-updates';
import { DemoPanel } from './panel/demo-panel';
import { Icon } from './ui/icon';
import { Toast } from './ui/toast';

@Component({
  selector: 'app-root',
  imports: [DemoPanel, Icon, RouterLink, RouterLinkActive, RouterOutlet],
  templateUrl: './app.html',
  styleUrl: './app.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class App {
  protected readonly router = inject(Router);
  protected readonly connection = inject(LiveUpdates).connection;
  protected readonly toast = inject(Toast);
}
