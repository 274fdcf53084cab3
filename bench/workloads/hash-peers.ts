// The fastest hash tables that we could write in a few lines. They cannot delete, and their hashes are not seeded.

const GOLDEN_RATIO = 0x9e3779b1 | 0;
/** Marks a free slot, so it cannot be a key. */
const FREE = -1;
/** Below this length a table stays in the cache, where fewer collisions matter more than its size. */
const SPARSE_LENGTH = 2 ** 20;

const isTooFull = (size: number, length: number): boolean => size * (length < SPARSE_LENGTH ? 8 : 4) > length;

/** Linear probing, with each value beside its key, at most a quarter full while small and then half. */
export class IntTable {
  size = 0;
  private slots: Int32Array;
  private shift: number;

  /** It starts with room for `size` keys. */
  constructor(size = 0) {
    let length = 32;
    while (isTooFull(size, length)) length *= 2;
    this.slots = new Int32Array(length).fill(FREE);
    this.shift = Math.clz32(length) + 2;
  }

  get(key: number): number | undefined {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let at = (Math.imul(key, GOLDEN_RATIO) >>> this.shift) << 1; ; at = (at + 2) & mask) {
      if (slots[at] === key) return slots[at + 1];
      if (slots[at] === FREE) return undefined;
    }
  }

  set(key: number, value: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let at = (Math.imul(key, GOLDEN_RATIO) >>> this.shift) << 1;
    while (slots[at] !== key && slots[at] !== FREE) at = (at + 2) & mask;
    if (slots[at] === FREE) this.size++;
    slots[at] = key;
    slots[at + 1] = value;
    if (isTooFull(this.size, slots.length)) this.grow();
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length).fill(FREE);
    this.shift--;
    this.size = 0;
    for (let at = 0; at < old.length; at += 2) if (old[at] !== FREE) this.set(old[at], old[at + 1]);
  }
}

/** Linear probing over pairs of a hash and a position in `keys`. A position of 0 marks a free slot. */
export class StringTable {
  private slots = new Int32Array(32);
  private readonly keys = [''];
  private readonly values = [0];

  get size(): number {
    return this.keys.length - 1;
  }

  get(key: string): number | undefined {
    const position = this.slots[this.slotOf(key, hashOf(key)) + 1];
    return position === 0 ? undefined : this.values[position];
  }

  increment(key: string, amount = 1): void {
    const hash = hashOf(key);
    const at = this.slotOf(key, hash);
    if (this.slots[at + 1] !== 0) {
      this.values[this.slots[at + 1]] += amount;
      return;
    }
    this.slots[at] = hash;
    this.slots[at + 1] = this.keys.push(key) - 1;
    if (this.values.push(amount) * 4 > this.slots.length) this.grow();
  }

  private slotOf(key: string, hash: number): number {
    const { slots, keys } = this;
    const mask = slots.length - 1;
    let at = (hash << 1) & mask;
    while (slots[at + 1] !== 0 && (slots[at] !== hash || keys[slots[at + 1]] !== key)) at = (at + 2) & mask;
    return at;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      const at = this.slotOf(this.keys[old[from + 1]], old[from]);
      this.slots[at] = old[from];
      this.slots[at + 1] = old[from + 1];
    }
  }
}

/** FNV-1a, with the high bits folded into the low ones. */
function hashOf(key: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), 0x01000193);
  return hash ^ (hash >>> 15);
}

/** For a handful of keys, a search from the start beats any hash. */
export class PairList {
  private readonly pairs: number[] = [];

  get size(): number {
    return this.pairs.length >> 1;
  }

  get(key: number): number | undefined {
    const { pairs } = this;
    for (let at = 0; at < pairs.length; at += 2) if (pairs[at] === key) return pairs[at + 1];
    return undefined;
  }

  set(key: number, value: number): void {
    const { pairs } = this;
    let at = 0;
    while (at < pairs.length && pairs[at] !== key) at += 2;
    if (at < pairs.length) pairs[at + 1] = value;
    else pairs.push(key, value);
  }
}
