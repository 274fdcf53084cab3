import { checkIterable, typedArrayName } from '../../checks/arguments.js';
import { outOfRange, wrongType } from '../../checks/errors.js';
import type { Heap } from '../../module/heap.js';
import { columnOf } from '../bulk-arguments.js';
import { FLOAT64_ACCESS, INT32_ACCESS, UINT32_ACCESS } from './access.js';
import { type CheckedColumn, Codec, detachedFrom, NO_MATCH } from './codec.js';

/** 'i32', 'u32' and 'f64' share this class, since V8 is much slower at a call that sees more than four classes. */
export class NumberCodec extends Codec<number, number> {
  constructor(heap: Heap, name: 'i32' | 'u32' | 'f64') {
    const access = { i32: INT32_ACCESS, u32: UINT32_ACCESS, f64: FLOAT64_ACCESS }[name];
    const arrayType = { i32: Int32Array, u32: Uint32Array, f64: Float64Array }[name];
    super(heap, {
      name,
      size: arrayType.BYTES_PER_ELEMENT,
      plain: true,
      access,
      arrayType,
    });
  }

  check(value: unknown, what: string): number {
    if (this.access.fits(value)) return value;
    throw this.refusal(value, what);
  }

  probe(value: unknown): number | typeof NO_MATCH {
    return this.access.fits(value) ? value : NO_MATCH;
  }

  read(address: number): number {
    return this.access.read(this.heap, address);
  }

  write(address: number, value: number): void {
    this.access.write(this.heap, address, value);
  }

  override stage(value: number): number {
    return value;
  }

  override checkAll(values: unknown, what: string): CheckedColumn<number> {
    const column = columnOf(values);
    const kind = typedArrayName(column);
    if (kind === undefined) return this.checkEach(Array.from(column ?? checkIterable(what, values)), what);
    const stable = detachedFrom(this.heap, column as Float64Array, values);
    const isBig = kind.startsWith('Big');
    // An 'f64' holds the numbers of any other typed array exactly, so those need no check.
    if (kind === this.arrayType?.name || (this.size === 8 && !isBig)) return stable;
    // The user's code could change the array after the check, so a copy is checked and used.
    return this.checkEach(isBig ? stable : new Float64Array(stable), what);
  }

  override writeAll(address: number, values: ArrayLike<number>, stride = this.size): void {
    const { access, heap } = this;
    if (stride !== this.size) super.writeAll(address, values, stride);
    else if (access === FLOAT64_ACCESS) heap.f64.set(values, address >>> 3);
    else (access === INT32_ACCESS ? heap.i32 : heap.u32).set(values, address >>> 2);
  }

  private checkEach(values: ArrayLike<unknown>, what: string): CheckedColumn<number> {
    const { access } = this;
    for (let i = 0; i < values.length; i++) {
      if (!access.fits(values[i])) throw this.refusal(values[i], what);
    }
    return values as number[];
  }

  private refusal(value: unknown, what: string): Error {
    if (typeof value !== 'number') return wrongType(what, `a number (${this.name})`, value);
    const range = this.name === 'u32' ? '0 to 4294967295' : '-2147483648 to 2147483647';
    return outOfRange(what, `a whole number from ${range} (${this.name})`, value);
  }
}
