import type { Heap } from '../../module/heap.js';

/**
 * How a hot method reads and writes one element. A store takes it from its codec once, so it never tests the type.
 *
 * V8 inlines a call only while it has seen at most four classes there, so there are exactly four: one each for 'i32',
 * 'u32' and 'f64', and `CodecAccess` for all other types. The calls then stay inlined however many types are in use.
 */
export interface Access<T> {
  /** True for 'i32', 'u32' and 'f64'. It is a getter, whose result V8 knows from the class; a field it would load. */
  readonly isNumeric: boolean;
  /** Whether `value` is a number that can be written, or passed to C, as it is. If not, ask the codec. */
  fits(value: unknown): value is T & number;
  read(heap: Heap, address: number): T;
  /** Reads an element of the C array at `start`. */
  readAt(heap: Heap, start: number, index: number): T;
  /** `value` must fit. */
  write(heap: Heap, address: number, value: number): void;
  writeAt(heap: Heap, start: number, index: number, value: number): void;
}

/**
 * How a sequence adds and removes an element with no call into C. Here too there are four classes: the accesses of
 * 'i32', 'u32' and 'f64', and `AnyCodec`.
 */
export interface DirectAccess<T> {
  fits(value: unknown): boolean;
  /** Fills an empty place of the C array at `start`. */
  writeAt(heap: Heap, start: number, index: number, value: T): void;
  /** Reads an element that is about to be removed. */
  takeAt(heap: Heap, start: number, index: number): T;
}

class Int32Access implements Access<number>, DirectAccess<number> {
  get isNumeric(): boolean {
    return true;
  }

  fits(value: unknown): value is number {
    return typeof value === 'number' && (value | 0) === value;
  }

  read(heap: Heap, address: number): number {
    return heap.i32[address >>> 2];
  }

  readAt(heap: Heap, start: number, index: number): number {
    return heap.i32[(start >>> 2) + index];
  }

  takeAt(heap: Heap, start: number, index: number): number {
    return heap.i32[(start >>> 2) + index];
  }

  write(heap: Heap, address: number, value: number): void {
    heap.i32[address >>> 2] = value;
  }

  writeAt(heap: Heap, start: number, index: number, value: number): void {
    heap.i32[(start >>> 2) + index] = value;
  }
}

class Uint32Access extends Int32Access {
  override fits(value: unknown): value is number {
    return typeof value === 'number' && value >>> 0 === value;
  }

  override read(heap: Heap, address: number): number {
    return heap.u32[address >>> 2];
  }

  override readAt(heap: Heap, start: number, index: number): number {
    return heap.u32[(start >>> 2) + index];
  }

  override takeAt(heap: Heap, start: number, index: number): number {
    return heap.u32[(start >>> 2) + index];
  }
}

class Float64Access implements Access<number>, DirectAccess<number> {
  get isNumeric(): boolean {
    return true;
  }

  fits(value: unknown): value is number {
    return typeof value === 'number';
  }

  read(heap: Heap, address: number): number {
    return heap.f64[address >>> 3];
  }

  readAt(heap: Heap, start: number, index: number): number {
    return heap.f64[(start >>> 3) + index];
  }

  takeAt(heap: Heap, start: number, index: number): number {
    return heap.f64[(start >>> 3) + index];
  }

  write(heap: Heap, address: number, value: number): void {
    heap.f64[address >>> 3] = value;
  }

  writeAt(heap: Heap, start: number, index: number, value: number): void {
    heap.f64[(start >>> 3) + index] = value;
  }
}

interface ElementCodec<T> {
  readonly size: number;
  read(address: number): T;
  write(address: number, value: unknown): void;
}

export class CodecAccess<T> implements Access<T> {
  private readonly codec: ElementCodec<T>;

  constructor(codec: ElementCodec<T>) {
    this.codec = codec;
  }

  get isNumeric(): boolean {
    return false;
  }

  fits(_value: unknown): _value is T & number {
    return false;
  }

  read(_heap: Heap, address: number): T {
    return this.codec.read(address);
  }

  readAt(_heap: Heap, start: number, index: number): T {
    const { codec } = this;
    return codec.read((start + Math.imul(index, codec.size)) | 0);
  }

  write(_heap: Heap, address: number, value: number): void {
    this.codec.write(address, value);
  }

  writeAt(heap: Heap, start: number, index: number, value: number): void {
    this.write(heap, start + index * this.codec.size, value);
  }
}

export const INT32_ACCESS: Access<number> = /* @__PURE__ */ new Int32Access();
export const UINT32_ACCESS: Access<number> = /* @__PURE__ */ new Uint32Access();
export const FLOAT64_ACCESS: Access<number> = /* @__PURE__ */ new Float64Access();
