const BLOCK = 128;

/** The position of the first of `count` sorted keys that is not below `key`. It does not branch on the keys. */
function lowerBound(keys: Int32Array, count: number, key: number): number {
  let low = 0;
  for (let left = count; left > 1; left -= left >> 1)
    low += (left >> 1) * +(keys[low + (left >> 1) - 1] < key);
  return count > 0 ? low + +(keys[low] < key) : 0;
}

/** A B-tree of two levels in typed arrays: sorted blocks, and the highest key that each may hold. It cannot delete. */
export class SortedBlocks {
  size = 0;
  private readonly limits: Int32Array;
  /** Each has its keys, then its values, then their count. */
  private readonly blocks = [new Int32Array(2 * BLOCK + 1)];

  constructor(capacity: number) {
    this.limits = new Int32Array(Math.ceil(capacity / (BLOCK / 2)) + 1).fill(2 ** 31 - 1);
  }

  get(key: number): number | undefined {
    const block = this.blocks[lowerBound(this.limits, this.blocks.length, key)];
    const at = lowerBound(block, block[2 * BLOCK], key);
    return at < block[2 * BLOCK] && block[at] === key ? block[BLOCK + at] : undefined;
  }

  set(key: number, value: number): void {
    const index = lowerBound(this.limits, this.blocks.length, key);
    const block = this.blocks[index];
    const count = block[2 * BLOCK];
    const at = lowerBound(block, count, key);
    if (at === count || block[at] !== key) {
      block.copyWithin(at + 1, at, count).copyWithin(BLOCK + at + 1, BLOCK + at, BLOCK + count);
      block[at] = key;
      block[2 * BLOCK]++;
      this.size++;
    }
    block[BLOCK + at] = value;
    if (block[2 * BLOCK] === BLOCK) this.split(index);
  }

  /** Visits the entries from `low` up to, but not including, `high`. */
  forRange(low: number, high: number, visit: (key: number, value: number) => void): void {
    const { blocks } = this;
    for (let index = lowerBound(this.limits, blocks.length, low); index < blocks.length; index++) {
      const block = blocks[index];
      for (let at = lowerBound(block, block[2 * BLOCK], low); at < block[2 * BLOCK]; at++) {
        if (block[at] >= high) return;
        visit(block[at], block[BLOCK + at]);
      }
    }
  }

  private split(index: number): void {
    const lower = this.blocks[index];
    const upper = lower.slice().copyWithin(0, BLOCK / 2, 2 * BLOCK);
    lower[2 * BLOCK] = upper[2 * BLOCK] = BLOCK / 2;
    this.limits.copyWithin(index + 1, index, this.blocks.length)[index] = lower[BLOCK / 2 - 1];
    this.blocks.splice(index + 1, 0, upper);
  }
}
