import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Controller, injectData } from 'ngx-refstore/data';
import { getReport, getReportSoftly, ReportServer } from './report.api';

@Component({
  selector: 'app-freshness',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="controls">
      <button (click)="controller.expireAll(reports)">Expire</button>
      <button (click)="controller.invalidateAll(reports)">Invalidate</button>
      <label>
        <input
          #down
          type="checkbox"
          [checked]="server.down()"
          (change)="server.down.set(down.checked)"
        />
        The server is down
      </label>
    </div>
    <table>
      <thead>
        <tr>
          <th>Policy</th>
          <th>status()</th>
          <th>value()</th>
          <th>error()</th>
        </tr>
      </thead>
      <tbody>
        @for (row of rows; track row.policy) {
          <tr>
            <th>{{ row.policy }}</th>
            <td>{{ row.report.status() }}</td>
            <td>{{ row.report.value() }}</td>
            <td>{{ row.report.error()?.message }}</td>
          </tr>
        }
      </tbody>
    </table>
  `,
})
export class FreshnessComponent {
  protected readonly server = inject(ReportServer);
  protected readonly controller = inject(Controller);
  protected readonly rows = [
    { policy: 'hard', report: injectData(getReport) },
    { policy: 'soft', report: injectData(getReportSoftly) },
  ];
  protected readonly reports = {
    testKey: (key: string): boolean =>
      getReport.testKey(key) || getReportSoftly.testKey(key),
  };
}
