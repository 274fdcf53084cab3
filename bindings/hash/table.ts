import { type Codec, FORM_I32, FORM_OTHER, FORM_U32 } from '../codecs/codec.js';
import type { Container } from '../container.js';
import {
  HASH_SET_CAPACITY_OFFSET,
  HASH_SET_CONTROLS_OFFSET,
  HASH_SET_ENTRIES_OFFSET,
  HASH_SET_REVISION_OFFSET,
  HASH_SET_SIZE_OFFSET,
  type HashSetExports,
} from '../generated/hash.js';
import type { Cursor } from '../keyed/iterators.js';
import { checkCount } from '../runtime/arguments.js';

/** Sets and maps have one struct, so the offsets of a set serve both. */
type Table = Container<unknown> & {
  readonly keyCodec: Codec<unknown>;
  readonly exports: Pick<HashSetExports, 'EntryBytes' | 'ValueOffset' | 'Reserve'>;
};

const GROUP_SLOTS = 16;
const SLOT_FULL = 0x80;

/** @internal */
export function sizeOf(table: Container<unknown>): number {
  return table.heap.u32[(table.live() + HASH_SET_SIZE_OFFSET) >>> 2];
}

/** @internal The form of the keys if they are 32-bit integers, which have faster exports of their own. */
export function wordFormOf({ keyCodec: { form } }: Table): number {
  return form === FORM_I32 || form === FORM_U32 ? form : FORM_OTHER;
}

/** @internal */
export function reserve(table: Table, size: number): void {
  checkCount('The size', size);
  const self = table.live();
  if (size >= 2 ** 32 || !table.exports.Reserve(table.type, self, size)) throw table.heap.outOfMemory();
}

/** @internal Walks the control bytes. A removal moves no entry, so only an addition has to end the walk. */
export class TableCursor implements Cursor {
  key = 0;
  value = 0;
  private readonly table: Table;
  private readonly entryBytes: number;
  private readonly valueOffset: number;
  private revision = 0;
  private group = -GROUP_SLOTS;
  /** A bit for each slot of the group that was full when the walk came to it, and is still ahead. */
  private pending = 0;
  private isDone = false;

  constructor(table: Table) {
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
    return this.table.keyCodec.read(this.key);
  }

  /** Moves on to the next group that has a full slot. */
  private nextGroup(controls: number, capacity: number): boolean {
    const { i32 } = this.table.heap;
    for (let group = this.group + GROUP_SLOTS; group < capacity; group += GROUP_SLOTS) {
      const at = (controls + group) >>> 2;
      const full =
        topBits(i32[at]) |
        (topBits(i32[at + 1]) << 4) |
        (topBits(i32[at + 2]) << 8) |
        (topBits(i32[at + 3]) << 12);
      if (full === 0) continue;
      this.group = group;
      this.pending = full;
      return true;
    }
    return false;
  }

  private noticeRevision(revision: number): void {
    if (this.group >= 0) {
      throw new TypeError(
        `This ${this.table.binding.name} gained a key, or grew, while it was being iterated`,
      );
    }
    this.revision = revision;
  }
}

/** The top bit of each byte of `word`, as four bits. */
function topBits(word: number): number {
  return Math.imul((word >>> 7) & 0x01010101, 0x10204080) >>> 28;
}
