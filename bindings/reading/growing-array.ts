type Numbers = Uint8Array | Int32Array | Uint32Array | Float64Array | BigInt64Array;

interface NumbersClass<Values extends Numbers> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Values;
  readonly BYTES_PER_ELEMENT: number;
}

/** The longest typed array of Node 20. No estimate passes it. */
const MAX_ESTIMATE_BYTES = 2 ** 32 - 8;

/** A typed array in JavaScript memory, filled from WebAssembly memory. */
export class GrowingArray<Values extends Numbers> {
  private bytes = new Uint8Array(0);

  constructor(private readonly Class: NumbersClass<Values>) {}

  /**
   * Copies `count` values from `address`, to position `index` on. `growth` estimates the final length as a multiple
   * of the length so far, so that one allocation mostly suffices.
   */
  write(index: number, memory: Uint8Array, address: number, count: number, growth: number): void {
    const width = this.Class.BYTES_PER_ELEMENT;
    const [start, size] = [index * width, count * width];
    const old = this.bytes;
    if (start + size > old.length) {
      const estimate = Math.min(Math.max((start + size) * growth, 1.25 * old.length), MAX_ESTIMATE_BYTES);
      this.bytes = new Uint8Array(Math.max(Math.ceil(estimate / width) * width, start + size));
      this.bytes.set(old.length > start ? old.subarray(0, start) : old);
    }
    this.bytes.set(memory.subarray(address, address + size), start);
  }

  /** The first `length` values. Unwritten ones are zero. */
  view(length: number): Values {
    const size = length * this.Class.BYTES_PER_ELEMENT;
    if (size > this.bytes.length) this.bytes = new Uint8Array(size);
    return new this.Class(this.bytes.buffer, 0, length);
  }

  /** Hands over the first `length` values, and starts afresh. */
  take(length: number): Values {
    const values = this.view(length);
    const isWasteful = values.byteLength < 0.75 * this.bytes.length;
    this.bytes = new Uint8Array(0);
    return (isWasteful ? values.slice() : values) as Values;
  }
}
