import type { Heap } from '../../module/heap.js';

/** @internal The indices of `values` in the order that `Array`'s `sort` gives: stable, with `undefined` last. */
export function sortedOrder<T>(values: readonly T[], compare: (left: T, right: T) => number): number[] {
  const order: number[] = [];
  for (let i = 0; i < values.length; i++) if (values[i] !== undefined) order.push(i);
  order.sort((left, right) => compare(values[left], values[right]));
  for (let i = 0; order.length < values.length; i++) if (values[i] === undefined) order.push(i);
  return order;
}

/** @internal Stages a C array of indices or addresses. */
export function stageOrder(heap: Heap, order: ArrayLike<number>): number {
  const address = heap.stage(4 * order.length);
  heap.i32.set(order, address >>> 2);
  return address;
}
