// The strings of the prebuilt hash tables. `generator/support/wc_text.h` describes their form.
import {
  COMPACT_STRING_BYTES,
  TEXT_COUNT_AT,
  TEXT_INLINE_BYTES,
  TEXT_LONG,
  TEXT_POINTER_AT,
  TEXT_TAG_AT,
  TEXT_WIDE,
} from '../../generated/hash.js';
import type { Heap } from '../../module/heap.js';
import { knownString, readLatin1, readUtf16, unitAt, writeLatin1, writeUtf16 } from '../utf16.js';
import { TextCodec } from './text-codec.js';

/** From this length on, a regular expression that looks for units above 255 and a native copy beat a loop. */
const HOST_WRITE_UNITS = 24;

/** Before each use of an import, V8 checks that it has been initialised. This copy saves that in the loop below. */
const codeAt = unitAt;

export class CompactStringCodec extends TextCodec {
  constructor(heap: Heap) {
    super(heap, 'string', COMPACT_STRING_BYTES, 0);
  }

  read(address: number): string {
    const { heap } = this;
    const bytes = compactBytes(heap, address);
    const count = compactByteCount(heap, address);
    return tagOf(heap, address) & TEXT_WIDE
      ? readUtf16(heap, bytes, count >>> 1)
      : readLatin1(heap, bytes, count);
  }

  write(address: number, value: string): void {
    const { length } = knownString(value);
    if (length <= TEXT_INLINE_BYTES) {
      startInline(this.heap, address, length);
      if (tryLatin1(this.heap.u8, address, value, length)) return;
    }
    this.writeLongOrWide(address, value, length);
  }

  private writeLongOrWide(address: number, value: string, length: number): void {
    const { heap } = this;
    if (length >= HOST_WRITE_UNITS && !/[\u0100-\uffff]/.test(value)) {
      writeLatin1(heap, startCompact(heap, address, length, 0), value);
      return;
    }
    if (length > TEXT_INLINE_BYTES && length < HOST_WRITE_UNITS) {
      const bytes = startCompact(heap, address, length, 0);
      if (tryLatin1(heap.u8, bytes, value, length)) return;
    }
    writeUtf16(heap, startCompact(heap, address, 2 * length, TEXT_WIDE), value);
  }
}

/** Tells whether every unit fitted its byte. */
function tryLatin1(u8: Uint8Array, address: number, text: string, length: number): boolean {
  for (let i = 0; i < length; i++) {
    const unit = codeAt(text, i);
    if (unit > 255) return false;
    u8[(address + i) >>> 0] = unit;
  }
  return true;
}

/** Lays out a string of `count` bytes at `address`, and returns where those go: inline, or in staged memory. */
export function startCompact(heap: Heap, address: number, count: number, flags: number): number {
  if (count <= TEXT_INLINE_BYTES) {
    startInline(heap, address, flags | count);
    return address;
  }
  const bytes = heap.stage(count);
  startInline(heap, address, flags | TEXT_LONG);
  heap.i32[(address + TEXT_COUNT_AT) >>> 2] = count;
  heap.i32[(address + TEXT_POINTER_AT) >>> 2] = bytes;
  return bytes;
}

/** Clears the 16 bytes of a string, and writes the last one, the tag, which holds the length and the flags. */
function startInline({ i32 }: Heap, address: number, tag: number): void {
  const at = address >>> 2;
  i32[at] = i32[at + 1] = i32[at + 2] = 0;
  i32[at + 3] = tag << 24;
}

/** The address of the string's bytes. */
export function compactBytes(heap: Heap, address: number): number {
  return tagOf(heap, address) < TEXT_LONG ? address : heap.i32[(address + TEXT_POINTER_AT) >>> 2];
}

function compactByteCount(heap: Heap, address: number): number {
  const tag = tagOf(heap, address);
  return tag < TEXT_LONG ? tag & TEXT_INLINE_BYTES : heap.i32[(address + TEXT_COUNT_AT) >>> 2];
}

function tagOf(heap: Heap, address: number): number {
  return heap.u8[(address + TEXT_TAG_AT) >>> 0];
}
