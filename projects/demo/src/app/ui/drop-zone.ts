import type { Point } from '@angular/cdk/drag-drop';
import { CdkFixedSizeVirtualScroll } from '@angular/cdk/scrolling';
import { Directive, effect, ElementRef, inject, input, signal } from '@angular/core';
import { VirtualWindow } from './virtual-window';

/** A pointer this many pixels from an end, or nearer, scrolls the rows. */
const EDGE = 40;

/**
 * Says between which rows of a virtual scroll a dragged thing would land. The CDK's own sorting measures the rendered
 * rows and shifts them, and goes wrong when more are rendered during the drag.
 */
@Directive({ selector: 'cdk-virtual-scroll-viewport[appDropZone]' })
export class DropZone {
  /** Where in the window the pointer is, during a drag. */
  readonly pointer = input.required<Point | undefined>({ alias: 'appDropZone' });

  private readonly element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly strategy = inject(CdkFixedSizeVirtualScroll);
  private readonly rows = inject(VirtualWindow);
  private readonly pointedGap = signal<number | null>(null);

  /** `gapAt` the pointer. */
  readonly gap = this.pointedGap.asReadonly();

  constructor() {
    effect((onCleanup) => {
      const pointer = this.pointer();
      if (!pointer) return this.pointedGap.set(null);
      // On each frame, since the rows also move under a pointer that rests.
      const follow = (): void => {
        this.follow(pointer);
        frame = requestAnimationFrame(follow);
      };
      let frame = requestAnimationFrame(follow);
      onCleanup(() => cancelAnimationFrame(frame));
    });
  }

  /** How many rows lie above the gap that is nearest to a point, or `null` if the point is beside the rows. */
  gapAt({ x, y }: Point): number | null {
    const { left, right, top, height } = this.element.getBoundingClientRect();
    if (x < left || x > right) return null;
    const offset = this.element.scrollTop + Math.min(Math.max(y - top, 0), height);
    return Math.min(Math.round(offset / this.strategy.itemSize), this.rows.count());
  }

  private follow(pointer: Point): void {
    this.pointedGap.set(this.gapAt(pointer));
    if (this.gap() === null) return;
    const { top, bottom } = this.element.getBoundingClientRect();
    const depth = Math.min(pointer.y - top - EDGE, 0) + Math.max(pointer.y - bottom + EDGE, 0);
    this.element.scrollBy(0, depth / 3);
  }
}
