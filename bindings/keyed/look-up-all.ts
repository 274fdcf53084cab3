import { NO_MATCH } from '../codecs/codec.js';
import { columnOf, typedArrayName } from '../runtime/arguments.js';
import type { MapStore } from './map-store.js';

/** What `getAll` returns: a typed array or an `Array`. */
export interface Column<T> extends Iterable<T> {
  readonly length: number;
  [index: number]: T;
}

// Few enough that the keys fit the scratch area, and their entries are still in the cache when they are read.
const BATCH = 512;

/** @internal `getAll`. */
export function lookUpAll<K, V, Fallback>(
  map: MapStore<K, V>,
  keys: Iterable<K>,
  fallback: Fallback,
): Column<V | Fallback> {
  const { codec, heap, values: access } = map;
  const { length, batches } = batchesOf(map, keys);
  map.live();
  const values = (
    codec.arrayType && codec.probe(fallback) !== NO_MATCH && typeof fallback !== 'boolean'
      ? new codec.arrayType(new ArrayBuffer(length * codec.size), 0, length)
      : new Array(length)
  ) as Column<V | Fallback>;
  let done = 0;
  for (const batch of batches) {
    const slots = slotsOf(map, batch);
    for (let i = 0; i < slots.length; i++)
      values[done + i] = slots[i] === 0 ? fallback : access.read(heap, slots[i]);
    done += slots.length;
  }
  return values;
}

/** The keys, ready for `stageAll`, but with `NO_MATCH` in an `Array` for any that the map cannot hold. */
function batchesOf<K, V>(
  { keyCodec }: MapStore<K, V>,
  keys: Iterable<K>,
): { length: number; batches: ArrayLike<unknown>[] } {
  if (typeof keys?.[Symbol.iterator] !== 'function') {
    // A record's codec also takes columns. For anything else this throws.
    const columns = keyCodec.checkAll(keys, 'The keys');
    return { length: columns.length, batches: [columns] };
  }
  const column = columnOf(keys);
  const typed =
    keyCodec.arrayType && typedArrayName(column) === keyCodec.arrayType.name
      ? (keyCodec.checkAll(column, 'A key') as Int32Array)
      : undefined;
  const probed = typed ?? Array.from((column ?? keys) as Iterable<unknown>).map((key) => keyCodec.probe(key));
  const batches: ArrayLike<unknown>[] = [];
  for (let start = 0; start < probed.length; start += BATCH) {
    batches.push(typed ? typed.subarray(start, start + BATCH) : probed.slice(start, start + BATCH));
  }
  return { length: probed.length, batches };
}

/** The address of each key's value, or 0. */
function slotsOf<K, V>(map: MapStore<K, V>, keys: ArrayLike<unknown>): Int32Array {
  const { heap } = map;
  if (Array.isArray(keys) && keys.includes(NO_MATCH)) {
    const found = slotsOf(
      map,
      keys.filter((key) => key !== NO_MATCH),
    );
    let next = 0;
    return Int32Array.from(keys, (key) => (key === NO_MATCH ? 0 : found[next++]));
  }
  const found = heap.stage(4 * keys.length);
  map.exports.ViewAll(map.type, map.address, map.keyCodec.stageAll(keys), keys.length, found);
  const slots = heap.i32.slice(found >>> 2, (found >>> 2) + keys.length);
  heap.unstage();
  return slots;
}
