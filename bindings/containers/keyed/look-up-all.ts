// `getAll` and `hasAll`.

import { typedArrayName } from '../../checks/arguments.js';
import { columnOf } from '../../elements/bulk-arguments.js';
import { type CheckedColumn, type Codec, NO_MATCH } from '../../elements/codecs/codec.js';
import type { Column } from '../../elements/columns.js';
import type { TypedArray } from '../../elements/typed-array.js';
import type { HashSetExports } from '../../generated/hash.js';
import type { Heap } from '../../module/heap.js';
import type { ContainerStore } from '../base/container-store.js';
import type { MapStore } from './map-store.js';

/** The store of a set, a map or a `PriorityMap`. */
type Searchable = ContainerStore & { readonly exports: Pick<HashSetExports, 'ContainsEach'> };

/** @internal `getAll`. */
export function lookUpAll<K, V, Fallback>(
  map: MapStore<K, V>,
  keys: unknown,
  fallback: Fallback,
): Column<V | Fallback> {
  const { codec, heap, values: access } = map;
  const probed = probeAll(map.keyCodec, keys);
  const { length } = probed;
  map.live();
  const isTyped = codec.arrayType && codec.probe(fallback) !== NO_MATCH && typeof fallback !== 'boolean';
  const values = (isTyped ? codec.newColumn(length) : new Array(length)) as Column<V | Fallback>;
  const copyWords = isTyped && wordCopier(heap, values as unknown as TypedArray, fallback as never);
  map.keyCodec.forEachBatch(probed, (batch, start) => {
    const slots = answersFor(batch, (held) => slotsOf(map, held));
    if (copyWords) copyWords(slots, start);
    else
      for (let i = 0; i < slots.length; i++)
        values[start + i] = slots[i] === 0 ? fallback : access.read(heap, slots[i]);
  });
  return values;
}

/** @internal */
export function hasAll(store: Searchable, keys: unknown): Uint8Array<ArrayBuffer> {
  const { keyCodec } = store.binding;
  const probed = probeAll(keyCodec, keys);
  store.live();
  const results = new Uint8Array(probed.length);
  keyCodec.forEachBatch(probed, (batch, start) => {
    const found = answersFor(batch, (held) => presenceOf(store, held));
    results.set(found, start);
  });
  return results;
}

/**
 * A function that fills `column` from `start` on with the values at `slots`; undefined unless each is one or two
 * 32-bit words. It copies the words themselves, because a loop that has seen many classes of array is much slower.
 */
function wordCopier(
  heap: Heap,
  column: TypedArray,
  fallback: never,
): ((slots: ArrayLike<number>, start: number) => void) | undefined {
  const size = column.BYTES_PER_ELEMENT;
  if (size < 4) return undefined;
  column.fill(fallback, 0, 1);
  const words = new Int32Array(column.buffer);
  const [low, high] = words;
  return size === 4
    ? (slots, start) => copyOneWord(heap.i32, slots, words, start, low)
    : (slots, start) => copyTwoWords(heap.i32, slots, words, start, low, high);
}

// A slot of 0 reads address 0, and a mask then puts the fallback in its place. A branch would often be mispredicted.

function copyOneWord(
  memory: Int32Array,
  slots: ArrayLike<number>,
  words: Int32Array,
  start: number,
  fallback: number,
): void {
  const missing = memory[0] ^ fallback;
  for (let i = 0; i < slots.length; i++) {
    const index = slots[i] >>> 2;
    words[start + i] = memory[index] ^ (missing & ((index - 1) >> 31));
  }
}

function copyTwoWords(
  memory: Int32Array,
  slots: ArrayLike<number>,
  words: Int32Array,
  start: number,
  low: number,
  high: number,
): void {
  const [missingLow, missingHigh] = [memory[0] ^ low, memory[1] ^ high];
  for (let i = 0; i < slots.length; i++) {
    const index = slots[i] >>> 2;
    const mask = (index - 1) >> 31;
    words[2 * (start + i)] = memory[index] ^ (missingLow & mask);
    words[2 * (start + i) + 1] = memory[index + 1] ^ (missingHigh & mask);
  }
}

/** The keys, ready for `stageAll`, but with `NO_MATCH` in an `Array` for any that the type cannot hold. */
function probeAll(keyCodec: Codec<unknown>, keys: unknown): CheckedColumn {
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

/** What `ask` answers for each key. It never sees a `NO_MATCH`, for which the answer is 0. */
function answersFor(
  keys: ArrayLike<unknown>,
  ask: (keys: ArrayLike<unknown>) => ArrayLike<number>,
): ArrayLike<number> {
  if (!Array.isArray(keys) || !keys.includes(NO_MATCH)) return ask(keys);
  const answers = ask(keys.filter((key) => key !== NO_MATCH));
  let next = 0;
  return Int32Array.from(keys, (key) => (key === NO_MATCH ? 0 : answers[next++]));
}

/** The address of each key's value, or 0. */
function slotsOf<K, V>(map: MapStore<K, V>, keys: ArrayLike<unknown>): Int32Array {
  const { heap } = map;
  const found = heap.stage(4 * keys.length);
  map.exports.ViewAll(map.type, map.address, map.keyCodec.stageAll(keys), keys.length, found);
  const slots = heap.i32.slice(found >>> 2, (found >>> 2) + keys.length);
  heap.unstage();
  return slots;
}

/** 1 for each key that is there, and 0 for the others. */
function presenceOf(
  { heap, exports, type, address, binding }: Searchable,
  keys: ArrayLike<unknown>,
): Uint8Array {
  const staged = heap.stage(keys.length) >>> 0;
  exports.ContainsEach(type, address, binding.keyCodec.stageAll(keys), keys.length, staged);
  const results = heap.u8.slice(staged, staged + keys.length);
  heap.unstage();
  return results;
}
