import type { Access } from '../../elements/codecs/access.js';
import {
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
  readonly valueOffset: number;
  private readonly table: Table;
  private readonly heap: Heap;
  private readonly isPrebuilt: boolean;
  private readonly entryBytes: number;
  // The table's fields, as last read. While the size and the revision stay, no key has come or gone.
  private size = 0;
  private revision = 0;
  private seed = 0;
  private capacity = 0;
  private entries = 0;
  private controls = 0;
  private firstSlot = 0;
  /** How many slots lie between the first and the end of the current span. */
  private passed = 0;
  /** The first slot of the current span. */
  private span = 0;
  /**
   * A bit for each full slot of the span that is still ahead, shifted right by one. Slot 0 is never among them, and
   * Chromium keeps only 31 bits in a field as an integer. With all 32, a step there takes half as long again.
   */
  private ahead = 0;
  private isDone = false;

  constructor(table: Table) {
    table.live();
    this.table = table;
    this.heap = table.heap;
    this.isPrebuilt = table.binding.isPrebuilt;
    this.entryBytes = table.exports.EntryBytes(table.type);
    this.valueOffset = table.exports.ValueOffset(table.type);
    this.readTable();
  }

  /** Steps on, and returns the address of the entry, which starts with its key; 0 from the end on. */
  nextEntry(): number {
    if (!hasSameKeys(this.heap, this.table, this.size, this.revision) || this.isReplaced()) this.catchUp();
    const slots = this.ahead << 1 || this.nextSpan() | 0;
    if (slots === 0) return 0;
    this.ahead = (slots & (slots - 1)) >> 1;
    return (this.entries + Math.imul(this.span + lowestBit(slots), this.entryBytes)) | 0;
  }

  /**
   * The whole walk, for `forEach`. A set has no `values`. With its state in variables, this takes a quarter less time
   * than a loop of `nextEntry`.
   */
  visitAll<K, V, Owner>(
    visit: (value: V, key: K, owner: Owner) => void,
    owner: Owner,
    values?: Access<V>,
  ): void {
    const { heap, table, entryBytes, valueOffset, revision } = this;
    const keys = table.keys as Access<K>;
    let { size, entries } = this;
    for (let slots = this.nextSpan() | 0; slots !== 0; slots = this.nextSpan() | 0) {
      const { span } = this;
      do {
        const entry = (entries + Math.imul(span + lowestBit(slots), entryBytes)) | 0;
        const key = keys.read(heap, entry);
        visit(
          values === undefined ? (key as unknown as V) : values.read(heap, (entry + valueOffset) | 0),
          key,
          owner,
        );
        slots &= slots - 1;
        if (hasSameKeys(heap, table, size, revision) && !this.isReplaced()) continue;
        this.catchUp();
        ({ size, entries } = this);
        slots &= this.fullSlots(span);
      } while (slots !== 0);
    }
  }

  advance(): boolean {
    this.key = this.nextEntry();
    this.value = (this.key + this.valueOffset) | 0;
    return this.key !== 0;
  }

  readKey(): unknown {
    return this.table.keys.read(this.heap, this.key);
  }

  /** Moves to the next span that has full slots, and returns their bits; 0 if there is none. */
  private nextSpan(): number {
    const { firstSlot, capacity } = this;
    for (let { passed } = this; passed < capacity; passed += SPAN_SLOTS) {
      const span = (firstSlot + passed) & (capacity - 1);
      const slots = this.fullSlots(span);
      if (slots === 0) continue;
      // Otherwise taking and deleting the first key again and again would be quadratic. The order stays the same.
      if (this.passed === 0 && passed >= LONG_GAP_SLOTS) this.table.firstSlot = span;
      this.span = span;
      this.passed = passed + SPAN_SLOTS;
      return slots;
    }
    this.isDone = true;
    this.capacity = 0;
    return 0;
  }

  /** Follows a change to the table, or throws if it cannot. */
  private catchUp(): void {
    if (this.isDone) return;
    const { table } = this;
    table.live();
    if (this.passed > 0 && this.field(HASH_SET_REVISION_OFFSET) !== this.revision) {
      throw new TypeError(`This ${table.name} gained a key, or grew, while it was being iterated`);
    }
    this.readTable();
  }

  /** Also drops the slots ahead that have been freed. */
  private readTable(): void {
    this.capacity = this.field(HASH_SET_CAPACITY_OFFSET);
    this.entries = this.field(HASH_SET_ENTRIES_OFFSET);
    this.controls = this.field(HASH_SET_CONTROLS_OFFSET);
    if (this.passed === 0) this.firstSlot = this.table.firstSlot < this.capacity ? this.table.firstSlot : 0;
    else this.ahead &= this.fullSlots(this.span) >> 1;
    this.seed = this.field(HASH_SET_SEED_OFFSET);
    this.revision = this.field(HASH_SET_REVISION_OFFSET);
    // This goes last, so that after a stack overflow above a removal is noticed again.
    this.size = this.field(HASH_SET_SIZE_OFFSET);
  }

  /** A user's C code may have put another table in this one's place, with the same size and revision. */
  private isReplaced(): boolean {
    return !this.isPrebuilt && !this.hasSameSlots();
  }

  private hasSameSlots(): boolean {
    return (
      this.field(HASH_SET_SEED_OFFSET) === this.seed &&
      this.field(HASH_SET_ENTRIES_OFFSET) === this.entries &&
      this.field(HASH_SET_CAPACITY_OFFSET) === this.capacity
    );
  }

  private fullSlots(span: number): number {
    const { i32 } = this.heap;
    const first = (this.controls + span) >>> 2;
    const words = Math.min(this.capacity - span, SPAN_SLOTS) >> 2;
    let slots = 0;
    for (let i = 0; i < words; i++) slots |= topBits(i32[first + i]) << (4 * i);
    return slots;
  }

  private field(offset: number): number {
    return this.heap.i32[(this.table.address + offset) >>> 2];
  }
}

function hasSameKeys({ i32 }: Heap, { address }: Table, size: number, revision: number): boolean {
  const struct = address >>> 2;
  return (
    struct !== 0 &&
    i32[struct + HASH_SET_SIZE_OFFSET / 4] === size &&
    i32[struct + HASH_SET_REVISION_OFFSET / 4] === revision
  );
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

/** The top bit of each byte of `word`, as four bits. */
function topBits(word: number): number {
  return Math.imul((word >>> 7) & 0x01010101, 0x10204080) >>> 28;
}
