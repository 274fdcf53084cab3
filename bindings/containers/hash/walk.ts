import {
  GROUP_SLOTS,
  HASH_SET_CAPACITY_OFFSET,
  HASH_SET_CONTROLS_OFFSET,
  HASH_SET_ENTRIES_OFFSET,
  HASH_SET_REVISION_OFFSET,
  HASH_SET_SEED_OFFSET,
  HASH_SET_SIZE_OFFSET,
} from '../../generated/hash.js';
import type { Heap } from '../../module/heap.js';
import type { Walk } from '../keyed/keyed-store.js';
import type { Table } from './table.js';

/** A walk reads the control bytes of this many slots, a span, at once, and keeps a bit for each full one. */
const SPAN_SLOTS = 32;
/** If this many slots are empty before the first key, later walks start at that key. */
const LONG_GAP_SLOTS = 4 * SPAN_SLOTS;

/** Walks a table's slots. A removal moves no entry, so only an addition invalidates the walk. */
export class TableWalk implements Walk {
  key = 0;
  value = 0;
  private readonly table: Table;
  private readonly heap: Heap;
  private readonly isPrebuilt: boolean;
  private readonly entryBytes: number;
  private readonly valueOffset: number;
  /** The table's revision and size when `pending` was worked out. While both stay, no key has come or gone. */
  private revision = 0;
  private size = 0;
  private seed = 0;
  private firstSlot = 0;
  /** How many slots lie between the first and the end of the current span. */
  private passed = 0;
  /** The first slot of the current span, and its address. */
  private span = 0;
  private spanAddress = 0;
  /** A bit for each full slot of the span that is still ahead. */
  private pending = 0;
  private isDone = false;

  constructor(table: Table) {
    table.live();
    this.table = table;
    this.heap = table.heap;
    this.isPrebuilt = table.binding.isPrebuilt;
    this.entryBytes = table.exports.EntryBytes(table.type);
    this.valueOffset = table.exports.ValueOffset(table.type);
  }

  advance(): boolean {
    const { i32 } = this.heap;
    const self = this.table.address;
    const isReady =
      this.pending !== 0 &&
      self !== 0 &&
      i32[(self + HASH_SET_SIZE_OFFSET) >>> 2] === this.size &&
      i32[(self + HASH_SET_REVISION_OFFSET) >>> 2] === this.revision &&
      (this.isPrebuilt || this.hasSameSlots());
    if (!isReady && !this.findPending()) return false;
    const { pending } = this;
    this.pending = pending & (pending - 1);
    this.key = (this.spanAddress + Math.imul(31 - Math.clz32(pending & -pending), this.entryBytes)) | 0;
    this.value = (this.key + this.valueOffset) | 0;
    return true;
  }

  readKey(): unknown {
    return this.table.keys.read(this.heap, this.key);
  }

  /** Drops the slots that have been freed, and moves on to another span if none is left. */
  private findPending(): boolean {
    if (this.isDone) return false;
    const { table } = this;
    table.live();
    const isFirst = this.passed === 0;
    const revision = this.field(HASH_SET_REVISION_OFFSET);
    if (!isFirst && revision !== this.revision) {
      throw new TypeError(`This ${table.name} gained a key, or grew, while it was being iterated`);
    }
    this.revision = revision;
    this.size = this.field(HASH_SET_SIZE_OFFSET);
    this.seed = this.field(HASH_SET_SEED_OFFSET);
    const capacity = this.field(HASH_SET_CAPACITY_OFFSET);
    const slots = (capacity + SPAN_SLOTS - 1) & -SPAN_SLOTS;
    if (isFirst && table.firstSlot < slots) this.firstSlot = table.firstSlot;
    if (this.pending !== 0) this.pending &= this.span < slots ? this.fullSlots(capacity) : 0;
    while (this.pending === 0 && this.passed < slots) {
      const unwrapped = this.firstSlot + this.passed;
      this.span = unwrapped < slots ? unwrapped : unwrapped - slots;
      this.pending = this.fullSlots(capacity);
      this.passed += SPAN_SLOTS;
    }
    // Otherwise taking and deleting the first key again and again would be quadratic. The order stays the same.
    if (isFirst && this.passed > LONG_GAP_SLOTS) table.firstSlot = this.span;
    this.spanAddress = this.addressOfSpan();
    this.isDone = this.pending === 0;
    return !this.isDone;
  }

  /** A user's C code may have put another table in this one's place, with the same size and revision. */
  private hasSameSlots(): boolean {
    return this.field(HASH_SET_SEED_OFFSET) === this.seed && this.addressOfSpan() === this.spanAddress;
  }

  private addressOfSpan(): number {
    return (this.field(HASH_SET_ENTRIES_OFFSET) + Math.imul(this.span, this.entryBytes)) | 0;
  }

  private fullSlots(capacity: number): number {
    const { i32 } = this.heap;
    const first = (this.field(HASH_SET_CONTROLS_OFFSET) + this.span) >>> 2;
    let full = 0;
    for (let i = 0; i < (capacity === GROUP_SLOTS ? GROUP_SLOTS : SPAN_SLOTS) / 4; i++) {
      full |= topBits(i32[first + i]) << (4 * i);
    }
    return full;
  }

  private field(offset: number): number {
    return this.heap.i32[(this.table.address + offset) >>> 2];
  }
}

/** The top bit of each byte of `word`, as four bits. */
function topBits(word: number): number {
  return Math.imul((word >>> 7) & 0x01010101, 0x10204080) >>> 28;
}
