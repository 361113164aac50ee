import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { BlogServer } from './blog-server';

/** A look behind the fake server, which does not go through the cache. */
@Component({
  selector: 'app-blog-database',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <label>
      <input
        #refuses
        type="checkbox"
        [checked]="server.refusesLikes()"
        (change)="server.refusesLikes.set(refuses.checked)"
      />
      The server refuses likes
    </label>
    <p role="status">Last requests: {{ server.requests().join(', ') }}</p>
    <details>
      <summary>What the server holds</summary>
      <table>
        <thead>
          <tr>
            <th>Slug</th>
            <th>Title</th>
            <th>Tags</th>
            <th>Likes</th>
            <th>Body</th>
          </tr>
        </thead>
        <tbody>
          @for (row of server.rows(); track row.slug) {
            <tr>
              <td>{{ row.slug }}</td>
              <td>{{ row.title }}</td>
              <td>{{ row.tags.join(', ') }}</td>
              <td>{{ row.likes }}</td>
              <td>{{ row.body }}</td>
            </tr>
          }
        </tbody>
      </table>
    </details>
  `,
})
export class BlogDatabase {
  protected readonly server = inject(BlogServer);
}
