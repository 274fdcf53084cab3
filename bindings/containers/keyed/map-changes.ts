// `setAll`, `countAll`, `incrementAll` and `indexAll`.

import { typedArrayName } from '../../checks/arguments.js';
import { outOfRange } from '../../checks/errors.js';
import { BigIntCodec } from '../../elements/codecs/bigint-codec.js';
import {
  batchOf,
  type CheckedColumn,
  type Codec,
  checkSameLength,
  NO_MATCH,
} from '../../elements/codecs/codec.js';
import type { HandleTable } from '../../elements/codecs/handle-table.js';
import { NumberCodec } from '../../elements/codecs/number-codec.js';
import type { HashMapExports } from '../../generated/hash.js';
import type { TreeMapExports } from '../../generated/tree.js';
import { type Batch, changeAll } from './change-all.js';
import type { KeyedStore } from './keyed-store.js';

/** What these functions need of a map's store. */
export interface ChangeableMap extends KeyedStore {
  readonly exports: KeyedStore['exports'] &
    Pick<HashMapExports, 'SetAll' | 'CountAll' | 'IndexAll' | 'Undo' | 'DestroyPrevious'> &
    Partial<Pick<TreeMapExports, 'Fill'>>;
  holdsBigInts(method: string): boolean;
}

export function setAll(map: ChangeableMap, keys: unknown, values: unknown): void {
  const { codec, exports, type } = map;
  const { handles } = codec;
  const checkedKeys = map.keyCodec.checkAll(keys, 'A key');
  const checked = codec.checkAll(values, 'A value');
  checkSameLength('values', checked, checkedKeys);
  if (fillIfEmpty(map, checkedKeys, checked)) return;
  // The handles that each batch has stored, by the batch's start. Undoing a batch must release them.
  const stored = handles && map.count() > 0 ? new Map<number, Int32Array>() : undefined;
  changeAll(map, checkedKeys, {
    valueBytes: codec.size,
    apply({ start, count, keys, previous, isNew }) {
      const staged = codec.stageAll(batchOf(checked, start, start + count));
      if (!exports.SetAll(type, map.address, keys, count, previous, isNew, staged, 1)) map.finish(false);
      stored?.set(start, handlesAt(map, staged, count));
    },
    undo(batch) {
      undoBatch(map, batch);
      for (const handle of stored?.get(batch.start) ?? []) handles?.release(handle);
    },
    commit({ previous, isNew, count }) {
      if (handles) for (const handle of handlesAt(map, previous, count)) handles.release(handle);
      else if (!codec.plain) exports.DestroyPrevious(type, count, previous, isNew);
    },
  });
}

export function countAll(map: ChangeableMap, keys: unknown): void {
  const holdsBigInts = map.holdsBigInts('countAll');
  addAll(
    map,
    holdsBigInts,
    map.keyCodec.checkAll(keys, 'A key'),
    () => 0,
    () => `A count would pass the highest ${map.codec.name}`,
  );
}

export function incrementAll(map: ChangeableMap, keys: unknown, amounts: unknown): void {
  const { heap } = map;
  const holdsBigInts = map.holdsBigInts('incrementAll');
  // Amounts have a wider type than the values: a map of 'u32' takes -1.
  const codec: Codec<unknown> = holdsBigInts ? new BigIntCodec(heap, 'i64') : new NumberCodec(heap, 'f64');
  const checkedKeys = map.keyCodec.checkAll(keys, 'A key');
  const checked = codec.checkAll(amounts, 'An amount');
  checkSameLength('amounts', checked, checkedKeys);
  const holdsFractions = map.codec.probe(0.5) !== NO_MATCH;
  const areWhole = holdsBigInts || /int/i.test(typedArrayName(checked) ?? '');
  if (!holdsFractions && !areWhole) checkWhole(checked);
  const stage = ({ start, count }: Batch): number => codec.stageAll(batchOf(checked, start, start + count));
  addAll(
    map,
    holdsBigInts,
    checkedKeys,
    stage,
    (at) => `A sum would leave the range of ${map.codec.name}, at position ${at}`,
  );
}

export function indexAll(map: ChangeableMap, keys: unknown): Uint32Array<ArrayBuffer> {
  const { codec, exports, heap, type } = map;
  const isSigned = signFlag(codec, map.holdsBigInts('indexAll'));
  const checked = map.keyCodec.checkAll(keys, 'A key');
  const indices = new Uint32Array(checked.length);
  changeAll(map, checked, {
    valueBytes: 0,
    apply({ start, count, keys, isNew }) {
      const staged = heap.stage(4 * count);
      const result = exports.IndexAll(type, map.address, keys, count, staged, isNew, isSigned);
      if (result === 0) throw heap.outOfMemory();
      if (result < 0) {
        const refused = -1 - result;
        const fault = heap.u8[isNew + refused]
          ? `The index of a new key would not fit ${codec.name}`
          : 'The value of a key is no whole number from 0 to 4294967295';
        throw new RangeError(`${fault}, at position ${start + refused}`);
      }
      indices.set(heap.u32.subarray(staged >>> 2, (staged >>> 2) + count), start);
    },
    // No value was replaced, so there are no previous ones.
    undo: (batch) => undoBatch(map, { ...batch, previous: 0 }),
  });
  return indices;
}

/** The `isSigned` of an export: 1 if the values may be negative. */
function signFlag(codec: Codec<unknown>, holdsBigInts: boolean): number {
  return Number(codec.probe(holdsBigInts ? -1n : -1) !== NO_MATCH);
}

/** `stageAmounts` returns 0 to add 1 for each key. */
function addAll(
  map: ChangeableMap,
  holdsBigInts: boolean,
  keys: CheckedColumn,
  stageAmounts: (batch: Batch) => number,
  refusal: (position: number) => string,
): void {
  const { codec, exports, type } = map;
  const isSigned = signFlag(codec, holdsBigInts);
  changeAll(map, keys, {
    valueBytes: codec.size,
    apply(batch) {
      const { count, keys, previous, isNew } = batch;
      const result = exports.CountAll(
        type,
        map.address,
        keys,
        count,
        previous,
        isNew,
        isSigned,
        stageAmounts(batch),
      );
      if (result === 0) throw map.heap.outOfMemory();
      if (result < 0) throw new RangeError(refusal(batch.start - result - 1));
    },
    undo: (batch) => undoBatch(map, batch),
  });
}

function undoBatch({ exports, type, address }: ChangeableMap, { keys, count, previous, isNew }: Batch): void {
  exports.Undo(type, address, keys, count, previous, isNew);
}

/** Uses the structure's own way to fill an empty map, and tells whether it could. */
function fillIfEmpty(map: ChangeableMap, keys: CheckedColumn, values: CheckedColumn): boolean {
  const { codec, exports } = map;
  if (!exports.Fill || !map.shouldFill?.(keys)) return false;
  const stagedKeys = map.keyCodec.stageAll(keys);
  const staged = codec.stageAll(values);
  const given = codec.handles && handlesAt(map, staged, keys.length);
  map.finish(exports.Fill(map.type, map.address, stagedKeys, staged, keys.length));
  if (given && map.count() < keys.length) releaseDropped(map, codec.handles, given);
  return true;
}

function handlesAt({ heap }: ChangeableMap, address: number, count: number): Int32Array {
  return heap.i32.slice(address >>> 2, (address >>> 2) + count);
}

/** Releases the `'any'` values that repeated keys have dropped. */
function releaseDropped(map: ChangeableMap, handles: HandleTable, given: Int32Array): void {
  const isKept = new Uint8Array(given.reduce((most, handle) => Math.max(most, handle)) + 1);
  for (const walk = map.walk(); walk.advance(); ) isKept[handles.at(walk.value)] = 1;
  for (const handle of given) if (!isKept[handle]) handles.release(handle);
}

function checkWhole(amounts: CheckedColumn): void {
  for (let i = 0; i < amounts.length; i++) {
    if (!Number.isSafeInteger(amounts[i]))
      throw outOfRange('An amount', 'a whole number below 2 ** 53', amounts[i]);
  }
}
