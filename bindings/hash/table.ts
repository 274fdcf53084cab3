// What the stores of HashSet and HashMap share. The two have one struct, so the offsets of a set serve both.
import type { Binding } from '../binding.js';
import { INT32_ACCESS, UINT32_ACCESS } from '../codecs/access.js';
import {
  GROUP_SLOTS,
  HASH_SET_CAPACITY_OFFSET,
  HASH_SET_CONTROLS_OFFSET,
  HASH_SET_ENTRIES_OFFSET,
  HASH_SET_REVISION_OFFSET,
  HASH_SET_SIZE_OFFSET,
  type HashSetExports,
  SLOT_FULL,
} from '../generated/hash.js';
import type { KeyedStore, Walk } from '../keyed/keyed-store.js';
import { checkCount } from '../runtime/arguments.js';

export interface Table extends KeyedStore {
  readonly exports: KeyedStore['exports'] & Pick<HashSetExports, 'EntryBytes' | 'ValueOffset' | 'Reserve'>;
  /** The slot at which a walk starts, modulo the capacity. Any multiple of a group is right, since a walk wraps. */
  firstSlot: number;
}

/** A walk that finds this many slots empty before its first key has later walks start at that key. */
const LONG_GAP_SLOTS = 8 * GROUP_SLOTS;

export function sizeOf(table: Table): number {
  return table.heap.u32[(table.live() + HASH_SET_SIZE_OFFSET) >>> 2];
}

/** Whether the keys are 32-bit integers, which have faster exports of their own. */
export function hasWordKeys(binding: Binding): boolean {
  const { access } = binding.keyCodec;
  return access === INT32_ACCESS || access === UINT32_ACCESS;
}

export function reserve(table: Table, size: number): void {
  checkCount('The size', size);
  const self = table.live();
  if (size >= 2 ** 32 || !table.exports.Reserve(table.type, self, size)) throw table.heap.outOfMemory();
}

/** Walks the control bytes. A removal moves no entry, so only an addition invalidates the walk. */
export class TableWalk implements Walk {
  key = 0;
  value = 0;
  private readonly table: Table;
  private readonly entryBytes: number;
  private readonly valueOffset: number;
  private revision = 0;
  private firstSlot = 0;
  /** How many slots lie between the first and the end of the current group. */
  private passed = 0;
  private group = 0;
  /** A bit for each slot of the group that was full when the walk came to it, and is still ahead. */
  private pending = 0;
  private isDone = false;

  constructor(table: Table) {
    table.live();
    this.table = table;
    this.entryBytes = table.exports.EntryBytes(table.type);
    this.valueOffset = table.exports.ValueOffset(table.type);
  }

  advance(): boolean {
    if (this.isDone) return false;
    const self = this.table.live();
    const { i32, u8 } = this.table.heap;
    const revision = i32[(self + HASH_SET_REVISION_OFFSET) >>> 2];
    if (revision !== this.revision) this.noticeRevision(revision);
    const controls = i32[(self + HASH_SET_CONTROLS_OFFSET) >>> 2];
    const capacity = i32[(self + HASH_SET_CAPACITY_OFFSET) >>> 2];
    while (this.pending !== 0 || this.nextGroup(controls, capacity)) {
      const { pending } = this;
      const index = this.group + 31 - Math.clz32(pending & -pending);
      this.pending = pending & (pending - 1);
      if (index < capacity && u8[(controls + index) >>> 0] >= SLOT_FULL) {
        this.key = (i32[(self + HASH_SET_ENTRIES_OFFSET) >>> 2] + Math.imul(index, this.entryBytes)) | 0;
        this.value = (this.key + this.valueOffset) | 0;
        return true;
      }
    }
    this.isDone = true;
    return false;
  }

  readKey(): unknown {
    const { table } = this;
    return table.keys.read(table.heap, this.key);
  }

  /** Moves on to the next group that has a full slot. */
  private nextGroup(controls: number, capacity: number): boolean {
    const { table } = this;
    const { i32 } = table.heap;
    const isFirst = this.passed === 0;
    if (isFirst) this.firstSlot = table.firstSlot;
    for (let { passed } = this; passed < capacity; passed += GROUP_SLOTS) {
      const group = (this.firstSlot + passed) & (capacity - 1);
      const at = (controls + group) >>> 2;
      const full =
        topBits(i32[at]) |
        (topBits(i32[at + 1]) << 4) |
        (topBits(i32[at + 2]) << 8) |
        (topBits(i32[at + 3]) << 12);
      if (full === 0) continue;
      // Otherwise taking and deleting the first key again and again would be quadratic. The order stays the same.
      if (isFirst && passed >= LONG_GAP_SLOTS) table.firstSlot = group;
      this.passed = passed + GROUP_SLOTS;
      this.group = group;
      this.pending = full;
      return true;
    }
    return false;
  }

  private noticeRevision(revision: number): void {
    if (this.passed > 0) {
      throw new TypeError(`This ${this.table.name} gained a key, or grew, while it was being iterated`);
    }
    this.revision = revision;
  }
}

/** The top bit of each byte of `word`, as four bits. */
function topBits(word: number): number {
  return Math.imul((word >>> 7) & 0x01010101, 0x10204080) >>> 28;
}
