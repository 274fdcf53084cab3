// The fastest queues, growing array and sort that we could write in a few lines.

/** A ring buffer whose capacity is a power of two. */
export class IntRing {
  private items = new Int32Array(16);
  private head = 0;
  private length = 0;

  push(value: number): void {
    if (this.length === this.items.length) this.grow();
    this.items[(this.head + this.length++) & (this.items.length - 1)] = value;
  }

  shift(): number | undefined {
    if (this.length === 0) return undefined;
    const value = this.items[this.head];
    this.head = (this.head + 1) & (this.items.length - 1);
    this.length--;
    return value;
  }

  private grow(): void {
    const { items, head } = this;
    this.items = new Int32Array(2 * items.length);
    this.items.set(items.subarray(head));
    this.items.set(items.subarray(0, head), items.length - head);
    this.head = 0;
  }
}

const CHUNK_LENGTH = 2048;

interface Chunk<T> {
  readonly items: (T | undefined)[];
  next: Chunk<T> | undefined;
}

/** A linked list of short arrays, which never copies an element. */
export class ChunkQueue<T> {
  private first: Chunk<T> = { items: new Array(CHUNK_LENGTH), next: undefined };
  private last = this.first;
  private head = 0;
  private tail = 0;

  push(value: T): void {
    this.last.items[this.tail++] = value;
    if (this.tail < CHUNK_LENGTH) return;
    this.last = this.last.next = { items: new Array(CHUNK_LENGTH), next: undefined };
    this.tail = 0;
  }

  shift(): T | undefined {
    const { items, next } = this.first;
    if (!next && this.head === this.tail) return undefined;
    const value = items[this.head];
    items[this.head++] = undefined;
    if (next && this.head === CHUNK_LENGTH) {
      this.first = next;
      this.head = 0;
    }
    return value;
  }
}

export function doubled(array: Float64Array): Float64Array<ArrayBuffer> {
  const grown = new Float64Array(2 * array.length);
  grown.set(array);
  return grown;
}

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;
const SIGN_BIT = 1 << 31;

/** A sorted copy, by three passes of a radix sort. */
export function radixSorted(values: Int32Array): Int32Array {
  const buffers = [new Int32Array(values.length), new Int32Array(values.length)];
  let from = values;
  for (let pass = 0; pass < 3; pass++) {
    const to = buffers[pass & 1];
    const shift = pass * DIGIT_BITS;
    const starts = new Int32Array(DIGIT_MASK + 2);
    for (let i = 0; i < from.length; i++) starts[(((from[i] ^ SIGN_BIT) >>> shift) & DIGIT_MASK) + 1]++;
    for (let digit = 1; digit <= DIGIT_MASK; digit++) starts[digit] += starts[digit - 1];
    for (let i = 0; i < from.length; i++)
      to[starts[((from[i] ^ SIGN_BIT) >>> shift) & DIGIT_MASK]++] = from[i];
    from = to;
  }
  return from;
}

/** The indices in sorted order: a radix sort by the high word of each double, and an insertion sort for the rest. */
export function radixOrder(values: Float64Array): Uint32Array {
  const { length } = values;
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * length);
  let [keys, nextKeys, order, nextOrder] = Array.from({ length: 4 }, () => new Uint32Array(length));
  for (let i = 0; i < length; i++) {
    keys[i] = words[2 * i + 1] ^ ((words[2 * i + 1] >> 31) | SIGN_BIT);
    order[i] = i;
  }
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const starts = new Int32Array(DIGIT_MASK + 2);
    for (let i = 0; i < length; i++) starts[((keys[i] >>> shift) & DIGIT_MASK) + 1]++;
    for (let digit = 1; digit <= DIGIT_MASK; digit++) starts[digit] += starts[digit - 1];
    for (let i = 0; i < length; i++) {
      const place = starts[(keys[i] >>> shift) & DIGIT_MASK]++;
      nextKeys[place] = keys[i];
      nextOrder[place] = order[i];
    }
    [keys, nextKeys, order, nextOrder] = [nextKeys, keys, nextOrder, order];
  }
  for (let next = 1; next < length; next++) {
    const held = order[next];
    let gap = next;
    for (; gap > 0 && keys[gap - 1] === keys[next] && values[held] < values[order[gap - 1]]; gap--)
      order[gap] = order[gap - 1];
    order[gap] = held;
  }
  return order;
}
