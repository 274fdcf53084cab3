import { checkIterable, columnOf, typedArrayName } from '../runtime/arguments.js';
import { outOfRange, wrongType } from '../runtime/errors.js';
import type { Heap } from '../runtime/heap.js';
import { Codec, FORM_F64, FORM_I32, FORM_U32, NO_MATCH, type TypedArray } from './codec.js';

/** One class for three types: a call site that meets more than four classes of codec gets much slower. */
export class NumberCodec extends Codec<number, number> {
  constructor(heap: Heap, name: 'i32' | 'u32' | 'f64') {
    const form = { i32: FORM_I32, u32: FORM_U32, f64: FORM_F64 }[name];
    const arrayType = { i32: Int32Array, u32: Uint32Array, f64: Float64Array }[name];
    super(heap, { name, size: arrayType.BYTES_PER_ELEMENT, plain: true, comparesInC: true, form, arrayType });
  }

  check(value: unknown, what: string): number {
    if (fitsForm(this.form, value)) return value;
    throw this.refusal(value, what);
  }

  probe(value: unknown): number | typeof NO_MATCH {
    return fitsForm(this.form, value) ? value : NO_MATCH;
  }

  read(address: number): number {
    const { form, heap } = this;
    if (form === FORM_I32) return heap.i32[address >>> 2];
    return form === FORM_F64 ? heap.f64[address >>> 3] : heap.u32[address >>> 2];
  }

  write(address: number, value: number): void {
    if (this.form === FORM_F64) this.heap.f64[address >>> 3] = value;
    else this.heap.i32[address >>> 2] = value;
  }

  override stage(value: number): number {
    return value;
  }

  override checkAll(values: unknown, what: string): ArrayLike<number> {
    const column = columnOf(values);
    const kind = typedArrayName(column);
    if (kind === undefined) return this.checkEach(Array.from(column ?? checkIterable(what, values)), what);
    const steady = detachedFrom(this.heap, column as Float64Array, values);
    if (kind === this.arrayType?.name) return steady;
    // Only a copy stays as it was checked. A double holds any number exactly.
    return this.checkEach(kind.startsWith('Big') ? steady : new Float64Array(steady), what);
  }

  override stageAll(values: ArrayLike<number>): number {
    const address = this.heap.stage(values.length * this.size);
    this.writeAll(address, values);
    return address;
  }

  /** Lays out what `checkAll` returned. */
  writeAll(address: number, values: ArrayLike<number>): void {
    const { form, heap } = this;
    if (form === FORM_F64) heap.f64.set(values, address >>> 3);
    else (form === FORM_I32 ? heap.i32 : heap.u32).set(values, address >>> 2);
  }

  private checkEach(values: ArrayLike<unknown>, what: string): ArrayLike<number> {
    const { form } = this;
    for (let i = 0; i < values.length; i++) {
      if (!fitsForm(form, values[i])) throw this.refusal(values[i], what);
    }
    return values as ArrayLike<number>;
  }

  private refusal(value: unknown, what: string): Error {
    if (typeof value !== 'number') return wrongType(what, `a number (${this.name})`, value);
    const range = this.form === FORM_U32 ? '0 to 4294967295' : '-2147483648 to 2147483647';
    return outOfRange(what, `a whole number from ${range} (${this.name})`, value);
  }
}

/** Whether `form` is that of a number type which holds `value`. */
export function fitsForm(form: number, value: unknown): value is number {
  if (typeof value !== 'number') return false;
  return form === FORM_I32
    ? (value | 0) === value
    : form === FORM_F64 || (form === FORM_U32 && value >>> 0 === value);
}

/**
 * The `column` of the argument `given`, in a form that outlasts the rest of the call. A view of the heap dies when
 * staging grows the memory, and a Vector's elements move when another argument's iterator changes it, so those are
 * copied. So is an empty array, which throws if it is a view that died.
 */
export function detachedFrom<Values extends TypedArray>(
  heap: Heap,
  column: Values,
  given: unknown = column,
): Values {
  const isSteady = column === given && column.length > 0 && column.buffer !== heap.u8.buffer;
  return isSteady ? column : (column.slice() as Values);
}
