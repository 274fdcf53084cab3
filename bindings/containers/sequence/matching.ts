// Finding, removing and replacing by value. C does it, except that only JS can tell which `'any'` values match.

import { checkIndex, clampIndex } from '../../checks/arguments.js';
import { outOfRange, wrongType } from '../../checks/errors.js';
import { NO_MATCH } from '../../elements/codecs/codec.js';
import type { HandleTable } from '../../elements/codecs/handle-table.js';
import { isSameValue } from '../../elements/element-types.js';
import type { ListExports } from '../../generated/sequence.js';
import { ELEMENT, type SequenceStore } from './sequence-store.js';

type Searchable<T> = SequenceStore<T> & {
  readonly exports: Pick<ListExports, 'RemoveEx' | 'SubstituteEx'>;
};

/** No value has this handle, so it marks the elements that C is to remove. */
const TO_REMOVE = -1;

/** The first index from `fromIndex` on whose element equals `value` as `Map`'s keys do, or -1. */
export function search<T>(sequence: SequenceStore<T>, value: unknown, fromIndex: number): number {
  const { codec } = sequence;
  const given = checkIndex('fromIndex', fromIndex);
  const what = codec.probe(value);
  const length = sequence.count();
  const from = clampIndex(given, length);
  if (what === NO_MATCH) return -1;
  if (!codec.comparesInC) return matchingIndices(sequence, value, from, 1)[0] ?? -1;
  const index = sequence.exports.IndexOf(sequence.type, sequence.address, codec.stage(what), from) >>> 0;
  sequence.heap.unstage();
  return index < length ? index : -1;
}

/** `onRemoved` learns the index of the first match, and how many went. */
export function removeMatches<T>(
  sequence: Searchable<T>,
  value: unknown,
  count: number,
  onRemoved?: (index: number, removed: number) => void,
): number {
  const { codec, exports, heap, type } = sequence;
  const most = checkMost(count);
  const what = codec.probe(value);
  const self = sequence.live();
  if (what === NO_MATCH) return 0;
  let first: number;
  let removed: number;
  if (!codec.handles) {
    const staged = codec.stage(what);
    first = exports.IndexOf(type, self, staged, 0) >>> 0;
    removed = first < sequence.count() ? exports.RemoveEx(type, self, staged, most) : 0;
    heap.unstage();
  } else {
    const indices = matchingIndices(sequence, value, 0, most);
    first = indices[0];
    removed = removeAnyValues(sequence, codec.handles, indices);
  }
  if (removed > 0) onRemoved?.(first, removed);
  return removed;
}

export function replaceMatches<T>(
  sequence: Searchable<T>,
  value: unknown,
  replacement: T,
  count: number,
): number {
  const { codec, exports, heap, type } = sequence;
  const most = checkMost(count);
  const what = codec.probe(value);
  const checked = codec.check(replacement, ELEMENT);
  const self = sequence.live();
  if (what === NO_MATCH) return 0;
  const { handles } = codec;
  if (!handles) {
    const replaced = exports.SubstituteEx(type, self, codec.stage(what), codec.stage(checked), most);
    if (replaced < 0) throw heap.outOfMemory();
    heap.unstage();
    return replaced;
  }
  const indices = matchingIndices(sequence, value, 0, most);
  if (value === undefined) handles.checkRoom(indices.length);
  for (const index of indices) handles.overwrite(sequence.slot(sequence.place(index)), checked);
  return indices.length;
}

function removeAnyValues<T>(sequence: Searchable<T>, table: HandleTable, indices: readonly number[]): number {
  const { exports, type, address } = sequence;
  const { i32 } = sequence.heap;
  const slots = indices.map((index) => sequence.slot(sequence.place(index)));
  const handles = slots.map((slot) => table.at(slot));
  for (let i = 0; i < slots.length; i++) i32[slots[i] >>> 2] = TO_REMOVE;
  try {
    exports.RemoveEx(type, address, TO_REMOVE, slots.length);
  } catch (stackOverflow) {
    for (let i = 0; i < slots.length; i++) i32[slots[i] >>> 2] = handles[i];
    throw stackOverflow;
  }
  for (const handle of handles) table.release(handle);
  return slots.length;
}

function matchingIndices<T>(
  sequence: SequenceStore<T>,
  value: unknown,
  from: number,
  most: number,
): number[] {
  const indices: number[] = [];
  for (let index = from, length = sequence.count(); index < length && indices.length !== most; index++) {
    if (isSameValue(sequence.read(sequence.place(index)), value)) indices.push(index);
  }
  return indices;
}

/** The count as C takes it, where -1 means all. */
function checkMost(count: unknown): number {
  if (typeof count !== 'number') throw wrongType('The count', 'a number', count);
  if (count >= 0 && Math.floor(count) === count) return count < 2 ** 31 ? count : -1;
  throw outOfRange('The count', 'a whole number from 0 up, or Infinity for all', count);
}
