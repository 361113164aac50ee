import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { injectData } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import * as z from 'zod';
import { DictionarySdk } from './dictionary-sdk';

const translate = new Endpoint(
  function (word: string) {
    return inject(DictionarySdk).translate(word, this.signal);
  },
  {
    name: 'translate',
    key: (word) => `translate ${word.toLowerCase()}`,
    validate: z.object({ french: z.string().nullable() }),
  },
);

@Component({
  selector: 'app-dictionary',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <label>Word <input #text placeholder="cat" (input)="word.set(text.value)" /></label>
    @if (entry.hasValue()) {
      <p role="status">{{ entry.value().french ?? 'No such word.' }}</p>
    } @else if (entry.error(); as error) {
      <p role="alert">{{ error.message }}</p>
    } @else {
      <p role="status">{{ entry.isLoading() ? 'Looking…' : 'Type a word.' }}</p>
    }
    <p>Calls: {{ sdk.calls() }}, aborted: {{ sdk.aborted() }}</p>
  `,
})
export class DictionaryComponent {
  protected readonly sdk = inject(DictionarySdk);
  protected readonly word = signal('');
  protected readonly entry = injectData(translate, () => this.word() || null);
}
