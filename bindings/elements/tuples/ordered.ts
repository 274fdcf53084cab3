import { STRING_BYTES, STRING_DATA_OFFSET } from '../../generated/layouts.js';
import { startString } from '../codecs/string-codec.js';
import type { ByteString } from './bytes-codec.js';
import { type Packer, packer } from './packed-type.js';

/** Two bytes to a UTF-16 unit, the first in its high half. An odd count is padded with 0. */
export const UTF16_BYTES: ByteString = {
  size: STRING_BYTES,
  swap: 1,
  start(heap, address, count) {
    const units = (count + 1) >>> 1;
    const data = heap.stage(2 * units + 2);
    startString(heap, address, data, units);
    heap.u16[(data >>> 1) + units - 1] = 0;
    return data;
  },
  bytesOf: (heap, address) => heap.i32[(address + STRING_DATA_OFFSET) >>> 2],
};

/** For the keys of a tree and the priorities of a heap. */
export const packOrdered: Packer = /* @__PURE__ */ packer('ordered', UTF16_BYTES);

/** A function that is also iterable is taken for the items. */
function isComparator(argument: unknown): boolean {
  return typeof argument === 'function' && !(Symbol.iterator in argument);
}

/**
 * Throws if one of a constructor's arguments is a function. The one after the last that it takes is checked only for
 * the class itself, since a subclass may pass on all its arguments, with a callback of its own among them.
 */
export function refuseComparator(kind: string, ...given: unknown[]): void {
  if (!given.some(isComparator)) return;
  throw new TypeError(
    `A ${kind} takes no comparator. Its type sets the order: 'f64 desc' reverses it, and a tuple such as ` +
      "['f64 desc', 'string'] orders by one field and then the next (see docs/tuples.md)",
  );
}
