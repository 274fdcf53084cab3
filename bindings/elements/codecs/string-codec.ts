import {
  STRING_BYTES,
  STRING_CAPACITY_OFFSET,
  STRING_DATA_OFFSET,
  STRING_SIZE_OFFSET,
} from '../../generated/layouts.js';
import type { Heap } from '../../module/heap.js';
import { readUtf16, writeUtf16 } from '../utf16.js';
import { TextCodec } from './text-codec.js';

/** Strings as UTF-16, so that every JS string is exact and C orders them as `<` does. */
export class StringCodec extends TextCodec {
  constructor(heap: Heap) {
    super(heap, 'string', STRING_BYTES, 2);
  }

  read(address: number): string {
    const { i32 } = this.heap;
    return readUtf16(
      this.heap,
      i32[(address + STRING_DATA_OFFSET) >>> 2],
      i32[(address + STRING_SIZE_OFFSET) >>> 2],
    );
  }

  write(address: number, value: string): void {
    this.layOut(address, this.heap.stage(2 * value.length + 2), value);
  }

  override stage(value: string): number {
    const address = this.heap.stage(STRING_BYTES + 2 * value.length + 2);
    this.layOut(address, address + STRING_BYTES, value);
    return address;
  }

  private layOut(address: number, data: number, value: string): void {
    const { heap } = this;
    startString(heap, address, data, value.length);
    writeUtf16(heap, data, value);
  }
}

/** Lays out at `address` a string of `length` UTF-16 units, which are to lie at `data`, and ends those with a 0. */
export function startString({ i32, u16 }: Heap, address: number, data: number, length: number): void {
  i32[(address + STRING_DATA_OFFSET) >>> 2] = data;
  i32[(address + STRING_SIZE_OFFSET) >>> 2] = length;
  i32[(address + STRING_CAPACITY_OFFSET) >>> 2] = length;
  u16[(data >>> 1) + length] = 0;
}
