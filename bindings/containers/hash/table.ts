// What the stores of HashSet and HashMap share. The two have one struct, so the offsets of a set serve both.

import { checkCount } from '../../checks/arguments.js';
import { INT32_ACCESS, UINT32_ACCESS } from '../../elements/codecs/access.js';
import type { Codec } from '../../elements/codecs/codec.js';
import { HASH_SET_SIZE_OFFSET, type HashSetExports } from '../../generated/hash.js';
import type { KeyedStore } from '../keyed/keyed-store.js';

export interface Table extends KeyedStore {
  readonly exports: KeyedStore['exports'] & Pick<HashSetExports, 'EntryBytes' | 'ValueOffset' | 'Reserve'>;
  /** Where iteration starts, to skip a long run of empty slots. Any multiple of 32 works, since it wraps round. */
  firstSlot: number;
}

export function sizeOf(table: Table): number {
  return table.heap.u32[(table.live() + HASH_SET_SIZE_OFFSET) >>> 2];
}

/** Whether the type is a 32-bit integer, for which there are faster exports. */
export function isWord(codec: Codec<unknown> | undefined): boolean {
  return codec?.access === INT32_ACCESS || codec?.access === UINT32_ACCESS;
}

export function reserve(table: Table, size: number): void {
  checkCount('The size', size);
  const self = table.live();
  if (size >= 2 ** 32 || !table.exports.Reserve(table.type, self, size)) throw table.heap.outOfMemory();
}
