import type { Heap } from '../../module/heap.js';
import type { Field } from './field.js';
import { PackedCodec } from './packed-codec.js';

/** Packs into an `i32` or `i64`: one number, or a pair of 32-bit numbers with the first in the high word. */
export class PackedIntegerCodec extends PackedCodec {
  private readonly first: Field;
  private readonly second: Field | undefined;

  constructor(heap: Heap, name: string, packing: readonly Field[]) {
    super(heap, { name, size: 4 * packing[0].words * packing.length, plain: true }, packing);
    [this.first, this.second] = packing;
  }

  read(address: number): unknown {
    const { first, second } = this;
    const { i32 } = this.heap;
    const index = address >>> 2;
    return second
      ? [first.unpackWord(i32[index + 1]), second.unpackWord(i32[index])]
      : first.unpack(i32, index);
  }

  write(address: number, value: unknown): void {
    const { first, second } = this;
    const { i32 } = this.heap;
    const index = address >>> 2;
    if (second) {
      i32[index + 1] = first.packWord((value as number[])[0]);
      i32[index] = second.packWord((value as number[])[1]);
    } else {
      first.pack(i32, index, value);
    }
  }

  override stage(value: unknown): number {
    return this.size === 4 ? this.first.packWord(value) : super.stage(value);
  }
}
