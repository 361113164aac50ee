import type { ListRange } from '@angular/cdk/collections';
import { CdkFixedSizeVirtualScroll, CdkVirtualScrollViewport } from '@angular/cdk/scrolling';
import { computed, Directive, effect, inject, input, linkedSignal, untracked } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { Subject } from 'rxjs';

/**
 * Says which rows of a virtual scroll to render, for a plain `@for`. `cdkVirtualFor` would render none on the server,
 * and hands a row's element, with its focus, on to another row.
 */
@Directive({ selector: 'cdk-virtual-scroll-viewport[appVirtualWindow]' })
export class VirtualWindow {
  readonly count = input.required<number>({ alias: 'appVirtualWindow' });
  /** How many rows to render until the viewport has been measured, and so on the server. */
  readonly initialRows = input.required<number>();
  /** While this is set, no row leaves: a row that is being dragged must stay. */
  readonly keepsRows = input(false);

  private readonly viewport = inject(CdkVirtualScrollViewport);
  private readonly strategy = inject(CdkFixedSizeVirtualScroll);
  private readonly measured = toSignal(this.viewport.renderedRangeStream);
  private readonly needed = computed(() => this.measured() ?? { start: 0, end: this.initialRows() });

  readonly range = linkedSignal({
    source: () => ({ needed: this.needed(), keepsRows: this.keepsRows() }),
    computation: ({ needed, keepsRows }, last?: { value: ListRange }): ListRange => {
      const kept = keepsRows && last ? last.value : needed;
      return { start: Math.min(needed.start, kept.start), end: Math.max(needed.end, kept.end) };
    },
  }).asReadonly();
  /** The top margin, in pixels, that makes room for rows that are kept. */
  readonly margin = computed(() => (this.range().start - this.needed().start) * this.strategy.itemSize);

  constructor() {
    // The viewport looks at nothing but the length.
    const places = computed(() => new Array<never>(this.count()));
    const dataStream = new Subject<readonly never[]>();
    this.viewport.attach({ dataStream, measureRangeSize: ({ start, end }) => (end - start) * this.strategy.itemSize });
    effect(() => {
      // Told of a new range too, it shifts its content in the same render as the rows change.
      this.needed();
      const data = places();
      untracked(() => dataStream.next(data));
    });
  }

  /** Scrolls no further than it takes, so that the next render has this row in view. */
  reveal(index: number): void {
    const { viewport, strategy } = this;
    const top = index * strategy.itemSize;
    const lowest = top + strategy.itemSize - viewport.getViewportSize();
    viewport.scrollToOffset(Math.min(Math.max(viewport.measureScrollOffset(), lowest), top));
    viewport.checkViewportSize();
  }
}
