import { ChangeDetectionStrategy, Component, computed, signal } from '@angular/core';
import { normalize } from 'ngx-refstore/schema';
import { post } from './post.schema';

const RESPONSE = `[
  {
    "id": "p1",
    "author": { "id": "u1", "name": "Ada" },
    "likedBy": [{ "id": "u2", "name": "Grace" }]
  },
  { "id": "p2", "author": { "id": "u2", "city": "Oslo" }, "likedBy": ["u1"] }
]`;

interface Outcome {
  lines: [name: string, json: string][];
  error?: string;
}

function outcomeOf(response: string): Outcome {
  try {
    const { result, entities } = normalize(JSON.parse(response), [post]);
    const lines: Outcome['lines'] = [['result', JSON.stringify(result)]];
    for (const [table, records] of Object.entries(entities)) {
      for (const [id, record] of Object.entries(records)) {
        lines.push([`${table}.${id}`, JSON.stringify(record)]);
      }
    }
    return { lines };
  } catch (error) {
    return { lines: [], error: String(error) };
  }
}

@Component({
  selector: 'app-normalizer',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <textarea
      #field
      aria-label="Response"
      rows="9"
      spellcheck="false"
      [value]="response()"
      (input)="response.set(field.value)"
    ></textarea>
    <p role="alert">{{ outcome().error }}</p>
    <dl>
      @for (line of outcome().lines; track line[0]) {
        <dt>{{ line[0] }}</dt>
        <dd>{{ line[1] }}</dd>
      }
    </dl>
  `,
  styles: `
    textarea,
    dl {
      width: 100%;
      font: 13px / 1.5 monospace;
    }

    textarea {
      box-sizing: border-box;
      padding: 8px;
    }

    dl {
      display: grid;
      grid-template-columns: fit-content(40%) 1fr;
      gap: 4px 16px;
      margin: 0;
      overflow-wrap: anywhere;
    }

    dd {
      margin: 0;
    }
  `,
})
export class NormalizerComponent {
  protected readonly response = signal(RESPONSE);
  protected readonly outcome = computed(() => outcomeOf(this.response()));
}
