// `setAll`, `countAll` and `incrementAll`.

import { typedArrayName } from '../../checks/arguments.js';
import { builtWithout, outOfRange } from '../../checks/errors.js';
import { BigIntCodec } from '../../elements/codecs/bigint-codec.js';
import {
  batchOf,
  type CheckedColumn,
  type Codec,
  checkSameLength,
  NO_MATCH,
} from '../../elements/codecs/codec.js';
import { NumberCodec } from '../../elements/codecs/number-codec.js';
import { type Batch, type Change, changeAll } from './change-all.js';
import type { MapStore } from './map-store.js';

export function setAll(map: MapStore, keys: unknown, values: unknown): void {
  const { codec, exports, type } = map;
  const checkedKeys = map.keyCodec.checkAll(keys, 'A key');
  const checked = codec.checkAll(values, 'A value');
  checkSameLength('values', checked, checkedKeys);
  if (fillIfEmpty(map, checkedKeys, checked)) return;
  // The `'any'` values of each batch by its start, which undoing it must release.
  const stored = codec.comparesInC || map.count() === 0 ? undefined : new Map<number, Int32Array>();
  const undo = undoFor(map);
  changeAll(map, checkedKeys, {
    valueBytes: codec.size,
    apply({ start, count, keys, previous, isNew }) {
      const staged = codec.stageAll(batchOf(checked, start, start + count));
      if (!exports.SetAll(type, map.address, keys, count, previous, isNew, staged, 1)) map.finish(false);
      stored?.set(start, handlesAt(map, staged, count));
    },
    undo:
      undo &&
      ((batch) => {
        undo(batch);
        for (const handle of stored?.get(batch.start) ?? []) codec.release(handle);
      }),
    commit({ previous, isNew, count }) {
      if (!codec.comparesInC) for (const handle of handlesAt(map, previous, count)) codec.release(handle);
      else if (!codec.plain) exports.DestroyPrevious?.(type, count, previous, isNew);
    },
  });
}

export function countAll(map: MapStore, keys: unknown): void {
  const holdsBigInts = map.holdsBigInts('countAll');
  addAll(
    map,
    holdsBigInts,
    map.keyCodec.checkAll(keys, 'A key'),
    () => 0,
    () => `A count would pass the highest ${map.codec.name}`,
  );
}

export function incrementAll(map: MapStore, keys: unknown, amounts: unknown): void {
  const { heap } = map;
  const holdsBigInts = map.holdsBigInts('incrementAll');
  // Older modules, which lack `Undo`, also take no amounts.
  if (!map.exports.Undo) throw builtWithout(map.name, 'incrementAll');
  // An amount need be no value itself: -1 is one for `'u32'`.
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

/** `stageAmounts` returns 0 to add 1 for each key. */
function addAll(
  map: MapStore,
  holdsBigInts: boolean,
  keys: CheckedColumn,
  stageAmounts: (batch: Batch) => number,
  refusal: (position: number) => string,
): void {
  const { codec, exports, type } = map;
  const isSigned = Number(codec.probe(holdsBigInts ? -1n : -1) !== NO_MATCH);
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
    undo: undoFor(map),
  });
}

function undoFor({ exports, type, address }: MapStore): Change['undo'] {
  const { Undo } = exports;
  return Undo && (({ keys, count, previous, isNew }) => Undo(type, address, keys, count, previous, isNew));
}

/** Uses the structure's own way to fill an empty map, and tells whether it could. */
function fillIfEmpty(map: MapStore, keys: CheckedColumn, values: CheckedColumn): boolean {
  const { codec, exports } = map;
  if (!exports.Fill || !map.shouldFill?.(keys)) return false;
  const stagedKeys = map.keyCodec.stageAll(keys);
  const staged = codec.stageAll(values);
  const handles = codec.comparesInC ? undefined : handlesAt(map, staged, keys.length);
  map.finish(exports.Fill(map.type, map.address, stagedKeys, staged, keys.length));
  if (handles && map.count() < keys.length) releaseDropped(map, handles);
  return true;
}

function handlesAt({ heap }: MapStore, address: number, count: number): Int32Array {
  return heap.i32.slice(address >>> 2, (address >>> 2) + count);
}

/** Releases the `'any'` values that repeated keys have dropped. */
function releaseDropped(map: MapStore, handles: Int32Array): void {
  const { codec } = map;
  const isKept = new Uint8Array(handles.reduce((most, handle) => Math.max(most, handle)) + 1);
  for (const walk = map.walk(); walk.advance(); ) isKept[codec.handleAt(walk.value)] = 1;
  for (const handle of handles) if (!isKept[handle]) codec.release(handle);
}

function checkWhole(amounts: CheckedColumn): void {
  for (let i = 0; i < amounts.length; i++) {
    if (!Number.isSafeInteger(amounts[i]))
      throw outOfRange('An amount', 'a whole number below 2 ** 53', amounts[i]);
  }
}
