import { outOfRange, wrongType } from '../../checks/errors.js';
import type { Heap } from '../../module/heap.js';
import { Codec, NO_MATCH } from './codec.js';

export class BigIntCodec extends Codec<bigint, bigint> {
  private readonly isSigned: boolean;

  constructor(heap: Heap, name: 'i64' | 'u64') {
    const arrayType = name === 'i64' ? BigInt64Array : BigUint64Array;
    super(heap, { name, size: 8, plain: true, arrayType });
    this.isSigned = name === 'i64';
  }

  check(value: unknown, what: string): bigint {
    if (typeof value !== 'bigint') throw wrongType(what, `a bigint (${this.name})`, value);
    if (this.holds(value)) return value;
    const range = this.isSigned ? '-(2n ** 63n) to 2n ** 63n - 1n' : '0n to 2n ** 64n - 1n';
    throw outOfRange(what, `from ${range} (${this.name})`, value);
  }

  probe(value: unknown): bigint | typeof NO_MATCH {
    return typeof value === 'bigint' && this.holds(value) ? value : NO_MATCH;
  }

  read(address: number): bigint {
    return this.isSigned ? this.heap.i64[address >>> 3] : this.heap.u64[address >>> 3];
  }

  write(address: number, value: bigint): void {
    this.heap.i64[address >>> 3] = value;
  }

  override stageAll(values: ArrayLike<bigint>): number {
    const address = this.heap.stage(values.length * this.size);
    this.heap.i64.set(values, address >>> 3);
    return address;
  }

  private holds(value: bigint): boolean {
    return this.isSigned ? BigInt.asIntN(64, value) === value : BigInt.asUintN(64, value) === value;
  }
}
