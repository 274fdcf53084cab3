// Copies a container's contents out, a batch at a time, in the order of its C iterator.

import { TextCodec } from '../../elements/codecs/text-codec.js';
import { Utf8ColumnWriter } from '../../elements/utf8/column-writer.js';
import { SCRATCH_BYTES } from '../../generated/layouts.js';
import type { ContainerStore } from './container-store.js';

/** Gets `count` shallow copies in a C array, from item `start` on. `part` is 0 for elements or keys, 1 for values. */
type Visit = (part: number, address: number, count: number, start: number) => void;

export function gather(store: ContainerStore, visit: Visit): void {
  const { heap } = store;
  const total = store.count();
  const sizes = store.partCodecs().map(({ size }) => size);
  const most = Math.max(Math.floor(SCRATCH_BYTES / 2 / Math.max(...sizes)), 1);
  for (let start = 0; start < total; start += most) {
    const count = Math.min(most, total - start);
    try {
      const arrays = sizes.map((size) => heap.stage(count * size) >>> 0);
      store.exports.Gather(store.type, store.address, start, count, arrays[0], arrays[1] ?? 0);
      for (const [part, address] of arrays.entries()) visit(part, address, count, start);
    } finally {
      heap.unstage();
    }
  }
}

/** Writes the bytes of each part to its target: a part of numbers as it is, and one of strings as UTF-8. */
export function gatherInto(store: ContainerStore, targets: readonly (Uint8Array | Utf8ColumnWriter)[]): void {
  const codecs = store.partCodecs();
  gather(store, (part, address, count, start) => {
    const [codec, target] = [codecs[part], targets[part]];
    if (target instanceof Utf8ColumnWriter) (codec as TextCodec).encodeInto(target, address, count);
    else target.set(store.heap.u8.subarray(address, address + count * codec.size), start * codec.size);
  });
}

/** A column for each part, in the order of iteration. */
export function columnsOf(store: ContainerStore, asUtf8: boolean): unknown[] {
  const codecs = store.partCodecs();
  const count = store.count();
  const canGather =
    store.binding.canGather &&
    store.iteratesAsGathered() &&
    codecs.every(
      (codec) => codec.arrayType || (asUtf8 && codec instanceof TextCodec && codec.canEncodeStored),
    );
  if (!canGather) return store.slots().map((slots, part) => codecs[part].readColumn(slots, 0, asUtf8));
  const targets = codecs.map(({ arrayType, size }) =>
    arrayType ? new Uint8Array(count * size) : new Utf8ColumnWriter(count),
  );
  gatherInto(store, targets);
  return codecs.map(({ arrayType }, part) => {
    const target = targets[part];
    return target instanceof Utf8ColumnWriter
      ? target.finish()
      : arrayType && new arrayType(target.buffer, 0, count);
  });
}
