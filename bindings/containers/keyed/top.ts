import { checkCount } from '../../checks/arguments.js';
import type { MapStore } from './map-store.js';

/**
 * `top` for a map of numbers. It reads the key only of an entry that may still be among the highest.
 * This is not C, because ties go by the keys as JS orders them. C's order differs for descending keys and for UTF-8.
 */
export function topEntries<K, V>(map: MapStore<K, V>, count: number): [K, V][] {
  map.holdsBigInts('top');
  if (count !== Infinity) checkCount('The count', count);
  const { heap, values } = map;
  const best: [K, V][] = [];
  const keepHighest = (): void => {
    best.sort((left, right) => compare(right[1], left[1]) || compare(left[0], right[0]));
    best.length = Math.min(best.length, count);
  };
  let last: [K, V] | undefined;
  let lowest: unknown = -Infinity;
  for (const walk = map.walk(); count > 0 && walk.advance(); ) {
    const value = values.read(heap, walk.value);
    if ((value as number) < (lowest as number)) continue;
    const key = walk.readKey() as K;
    if (last && (compare(lowest, value) || compare(key, last[0])) > 0) continue;
    if (best.push([key, value]) < 2 * count) continue;
    keepHighest();
    last = best[count - 1];
    lowest = last[1];
  }
  keepHighest();
  return best;
}

/** Ascending order, in which NaN comes last. Tuples, records and nested containers compare part by part. */
function compare(left: unknown, right: unknown): number {
  if (typeof left !== 'object') {
    if ((left as number) < (right as number)) return -1;
    return (left as number) > (right as number)
      ? 1
      : Number(Number.isNaN(left)) - Number(Number.isNaN(right));
  }
  const [ours, theirs] = [left, right].map((value) =>
    Symbol.iterator in (value as object) ? [...(value as unknown[])] : Object.values(value as object),
  );
  for (let i = 0; i < ours.length && i < theirs.length; i++) {
    const order = compare(ours[i], theirs[i]);
    if (order !== 0) return order;
  }
  return ours.length - theirs.length;
}
