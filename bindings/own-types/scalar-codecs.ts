// The scalars that only users' own types have: 8-bit and 16-bit integers, `float` and `bool`.

import { outOfRange, wrongType } from '../checks/errors.js';
import { Codec, NO_MATCH } from '../elements/codecs/codec.js';
import { type Form, numberForm } from '../elements/saving/forms.js';
import { damaged } from '../elements/saving/frame.js';
import type { Heap } from '../module/heap.js';

const ARRAY_TYPES = { i8: Int8Array, u8: Uint8Array, i16: Int16Array, u16: Uint16Array, f32: Float32Array };

export class NarrowNumberCodec extends Codec<number, number> {
  /** The bits by which the type is narrower than 32; 0 for f32. */
  private readonly unusedBits: number;
  private readonly isSigned: boolean;

  constructor(heap: Heap, name: keyof typeof ARRAY_TYPES) {
    const arrayType = ARRAY_TYPES[name];
    super(heap, { name, size: arrayType.BYTES_PER_ELEMENT, plain: true, arrayType });
    this.unusedBits = 32 - 8 * this.size;
    this.isSigned = name[0] === 'i';
  }

  check(value: unknown, what: string): number {
    const checked = this.probe(value);
    if (checked !== NO_MATCH) return checked;
    if (typeof value !== 'number') throw wrongType(what, `a number (${this.name})`, value);
    if (this.size === 4) throw outOfRange(what, 'within about ±3.4e38, or infinite (f32)', value);
    const count = 2 ** (8 * this.size);
    const least = this.isSigned ? -count / 2 : 0;
    throw outOfRange(what, `a whole number from ${least} to ${least + count - 1} (${this.name})`, value);
  }

  probe(value: unknown): number | typeof NO_MATCH {
    if (typeof value !== 'number') return NO_MATCH;
    const { unusedBits } = this;
    if (unusedBits === 0) {
      const rounded = Math.fround(value);
      return Number.isFinite(rounded) === Number.isFinite(value) ? rounded : NO_MATCH;
    }
    const raised = value << unusedBits;
    return (this.isSigned ? raised >> unusedBits : raised >>> unusedBits) === value ? value : NO_MATCH;
  }

  read(address: number): number {
    const { heap, size, isSigned } = this;
    if (size === 4) return heap.f32[address >>> 2];
    if (size === 2) return isSigned ? heap.i16[address >>> 1] : heap.u16[address >>> 1];
    return isSigned ? heap.i8[address >>> 0] : heap.u8[address >>> 0];
  }

  write(address: number, value: number): void {
    const { heap, size } = this;
    if (size === 4) heap.f32[address >>> 2] = value;
    else if (size === 2) heap.u16[address >>> 1] = value;
    else heap.u8[address >>> 0] = value;
  }

  override stage(value: number): number {
    return value;
  }

  override stageAll(values: ArrayLike<number>): number {
    const address = this.heap.stage(values.length * this.size) >>> 0;
    this.heap[this.name as keyof typeof ARRAY_TYPES].set(values, address / this.size);
    return address;
  }
}

export class BooleanCodec extends Codec<boolean, boolean> {
  constructor(heap: Heap) {
    super(heap, { name: 'bool', size: 1, plain: true });
  }

  check(value: unknown, what: string): boolean {
    if (typeof value === 'boolean') return value;
    throw wrongType(what, 'a boolean', value);
  }

  probe(value: unknown): boolean | typeof NO_MATCH {
    return typeof value === 'boolean' ? value : NO_MATCH;
  }

  read(address: number): boolean {
    return this.heap.u8[address >>> 0] !== 0;
  }

  write(address: number, value: boolean): void {
    this.heap.u8[address >>> 0] = value ? 1 : 0;
  }

  override stage(value: boolean): number {
    return value ? 1 : 0;
  }

  override savedForm(): Form {
    const bytes = numberForm(this.name, Uint8Array);
    return {
      ...bytes,
      readColumn(frame, count) {
        const column = bytes.readColumn(frame, count)(0, count) as Uint8Array;
        if (column.some((byte) => byte > 1)) throw damaged('a bool is neither 0 nor 1');
        return (start, end) => Array.from(column.subarray(start, end), Boolean);
      },
    };
  }
}
