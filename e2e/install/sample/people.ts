import { Component } from '@angular/core';
import { AsyncBoundary, injectData, injectMutation } from 'ngx-refstore/data';
import { createResource, RestEndpoint } from 'ngx-refstore/endpoint';
import { Entity } from 'ngx-refstore/schema';

export class Person extends Entity {
  static override readonly key = 'people';

  id = '';
  name = '';
}

const People = createResource({ path: '/api/people/:id', schema: Person, optimistic: true });
const upload = new RestEndpoint({ path: '/api/upload', method: 'POST', body: new FormData(), responseType: 'text' });
const cutShort = new RestEndpoint({ path: '/api/cut', schema: [Person] });

/** The cache and REST, on the backend that HttpClient has without a provider. */
@Component({
  selector: 'app-people',
  imports: [AsyncBoundary],
  template: `
    <async-boundary [for]="[people]">
      @for (person of people.value(); track person.id) {
        <p data-testid="person">{{ person.name }}</p>
      }
    </async-boundary>
    <button type="button" (click)="rename.mutate({ id: 'grace' }, { name: 'Grace Hopper' })">Rename Grace</button>
    <button type="button" (click)="sendFile()">Upload</button>
    <button type="button" (click)="cut.mutate()">Cut</button>
    <output>{{ file.value() }} {{ cut.error()?.message }}</output>
  `,
})
export class PeopleList {
  protected readonly people = injectData(People.getList);
  protected readonly rename = injectMutation(People.partialUpdate);
  protected readonly file = injectMutation(upload);
  protected readonly cut = injectMutation(cutShort);

  protected sendFile(): void {
    const form = new FormData();
    form.set('file', new File(['a,b'], 'rows.csv'));
    void this.file.mutate(form);
  }
}
