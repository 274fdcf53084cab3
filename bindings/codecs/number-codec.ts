import { columnOf, typedArrayName } from '../runtime/arguments.js';
import { outOfRange, wrongType } from '../runtime/errors.js';
import type { Heap } from '../runtime/heap.js';
import { Codec, NO_MATCH, type TypedArray } from './codec.js';

const I32 = 0;
const U32 = 1;
const F64 = 2;

/** One class for three types: a call site that meets more than four classes of codec gets much slower. */
export class NumberCodec extends Codec<number, number> {
  private readonly form: number;

  constructor(heap: Heap, name: 'i32' | 'u32' | 'f64') {
    const form = ['i32', 'u32', 'f64'].indexOf(name);
    const arrayType = [Int32Array, Uint32Array, Float64Array][form];
    super(heap, { name, size: arrayType.BYTES_PER_ELEMENT, plain: true, comparesInC: true, arrayType });
    this.form = form;
  }

  check(value: unknown, what: string): number {
    if (typeof value === 'number' && this.holds(value)) return value;
    throw this.refusal(value, what);
  }

  probe(value: unknown): number | typeof NO_MATCH {
    return typeof value === 'number' && this.holds(value) ? value : NO_MATCH;
  }

  read(address: number): number {
    const { form, heap } = this;
    return form === I32
      ? heap.i32[address >>> 2]
      : form === F64
        ? heap.f64[address >>> 3]
        : heap.u32[address >>> 2];
  }

  write(address: number, value: number): void {
    if (this.form === F64) this.heap.f64[address >>> 3] = value;
    else this.heap.i32[address >>> 2] = value;
  }

  override stage(value: number): number {
    return value;
  }

  override checkAll(values: unknown, what: string): ArrayLike<number> {
    const column = columnOf(values);
    if (typedArrayName(column) !== this.arrayType?.name) return super.checkAll(column ?? values, what);
    return detachedFrom(this.heap, column as Float64Array);
  }

  override stageAll(values: ArrayLike<number>): number {
    const address = this.heap.stage(values.length * this.size);
    if (this.form === F64) this.heap.f64.set(values, address >>> 3);
    else (this.form === I32 ? this.heap.i32 : this.heap.u32).set(values, address >>> 2);
    return address;
  }

  private holds(value: number): boolean {
    const { form } = this;
    return form === I32 ? (value | 0) === value : form === F64 || value >>> 0 === value;
  }

  private refusal(value: unknown, what: string): Error {
    if (typeof value !== 'number') return wrongType(what, `a number (${this.name})`, value);
    const range = this.form === U32 ? '0 to 4294967295' : '-2147483648 to 2147483647';
    return outOfRange(what, `a whole number from ${range} (${this.name})`, value);
  }
}

/** A view of the heap itself dies when staging grows the memory, so that one is copied. */
export function detachedFrom<Values extends TypedArray>(heap: Heap, values: Values): Values {
  return values.buffer === heap.u8.buffer ? (values.slice() as Values) : values;
}
