import type { ComponentFixture } from '@angular/core/testing';
import { type EntityState, EntityStore } from 'ngx-refstore';

export interface Step {
  text: string;
  key?: number;
}

export interface Card {
  _id: string;
  title: string;
  note?: string;
  place: { city: string; zip: string };
  steps: Step[];
}

export interface CardsState extends EntityState<Card> {
  filter: string;
  picked?: unknown;
}

/** Frozen throughout, so that any change to it throws. */
export function frozen<T>(value: T): T {
  if (typeof value === 'object' && value) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

export const card = (_id: string): Card =>
  frozen({
    _id,
    title: _id.toUpperCase(),
    note: `on ${_id}`,
    place: { city: 'Oslo', zip: '0150' },
    steps: [
      { text: 'one', key: 1 },
      { text: 'two', key: 2 },
    ],
  });

export class Cards extends EntityStore<CardsState, Card> {
  constructor() {
    super({ entities: [card('a'), card('b')], filter: '' }, { name: 'Cards' });
  }

  row(id: string) {
    return this.getEntityById(id) as Card;
  }
}

export const inputs = (view: ComponentFixture<unknown>) => [
  ...(view.nativeElement as HTMLElement).querySelectorAll('input'),
];

export const texts = (view: ComponentFixture<unknown>) => inputs(view).map(({ value }) => value);

export function type(input: HTMLInputElement, text: string) {
  input.value = text;
  input.dispatchEvent(new Event('input'));
}
