import { typedArrayName } from '../../checks/arguments.js';
import { columnOf } from '../../elements/bulk-arguments.js';
import { type CheckedColumn, NO_MATCH } from '../../elements/codecs/codec.js';
import type { Column } from '../../elements/columns.js';
import type { MapStore } from './map-store.js';

/** @internal `getAll`. */
export function lookUpAll<K, V, Fallback>(
  map: MapStore<K, V>,
  keys: unknown,
  fallback: Fallback,
): Column<V | Fallback> {
  const { codec, heap, values: access } = map;
  const probed = probeAll(map, keys);
  const { length } = probed;
  map.live();
  const values = (
    codec.arrayType && codec.probe(fallback) !== NO_MATCH && typeof fallback !== 'boolean'
      ? codec.newColumn(length)
      : new Array(length)
  ) as Column<V | Fallback>;
  map.keyCodec.forEachBatch(probed, (batch, start) => {
    const slots = slotsOf(map, batch);
    for (let i = 0; i < slots.length; i++)
      values[start + i] = slots[i] === 0 ? fallback : access.read(heap, slots[i]);
  });
  return values;
}

/** The keys, ready for `stageAll`, but with `NO_MATCH` in an `Array` for any that the map cannot hold. */
function probeAll({ keyCodec }: MapStore, keys: unknown): CheckedColumn {
  // Codecs also take columns of UTF-8, or of fields. For anything else this throws.
  if (typeof (keys as Iterable<unknown>)?.[Symbol.iterator] !== 'function')
    return keyCodec.checkAll(keys, 'The keys');
  const column = columnOf(keys);
  if (keyCodec.arrayType && typedArrayName(column) === keyCodec.arrayType.name)
    return keyCodec.checkAll(keys, 'A key');
  if (column || !keyCodec.isComposite)
    return Array.from((column ?? keys) as Iterable<unknown>).map((key) => keyCodec.probe(key));
  // As in `checkAll`, each object is copied before the iterator's next step.
  return Array.from(keys as Iterable<unknown>, (key) => {
    const probed = keyCodec.probe(key);
    return probed === NO_MATCH ? probed : keyCodec.unshare(probed);
  });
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
