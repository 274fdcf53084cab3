import { Heap, type HeapExports } from '../module/heap.js';

/**
 * The heap of a program that grows its memory without telling us. Growing detaches the old buffer,
 * so each view is checked when it is asked for. A resizable buffer stays, and its views grow with it.
 */
export function programHeap(exports: HeapExports, currentBuffer: () => ArrayBufferLike): Heap {
  const views = new Heap(exports, currentBuffer());
  const fresh = (): Heap => {
    if (views.u8.length === 0) views.renewViews(currentBuffer());
    return views;
  };
  class ProgramHeap extends Heap {
    override renewViews(): void {}
  }
  for (const name of Object.keys(views) as (keyof Heap)[]) {
    if (ArrayBuffer.isView(views[name]))
      Object.defineProperty(ProgramHeap.prototype, name, { get: () => fresh()[name] });
  }
  return new ProgramHeap(exports, currentBuffer());
}
