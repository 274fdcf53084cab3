// Linear probing that is written for one job, checks nothing and has no seed.

export const GOLDEN_RATIO = 0x9e3779b1 | 0;
const SPACE = 32;
/** A slot holds a word's hash, start, length and count. A count of 0 marks a free one. */
export const SLOT_WORDS = 4;

/** Counts the words between single spaces, and makes no string. */
export function countWordsInTable(bytes: Uint8Array): [size: number, firstCount: number] {
  let slots: Int32Array = new Int32Array(64 * SLOT_WORDS);
  let size = 0;
  for (let start = 0, end = 0; start < bytes.length; start = ++end) {
    let hash = 0;
    for (; end < bytes.length && bytes[end] !== SPACE; end++)
      hash = Math.imul(hash ^ bytes[end], GOLDEN_RATIO);
    const length = end - start;
    const mask = slots.length - SLOT_WORDS;
    let at = (hash >>> 8) & mask;
    for (; slots[at + 3] !== 0; at = (at + SLOT_WORDS) & mask) {
      if (slots[at] !== hash || slots[at + 2] !== length) continue;
      let same = 0;
      for (const other = slots[at + 1]; same < length && bytes[other + same] === bytes[start + same]; )
        same++;
      if (same === length) break;
    }
    if (slots[at + 3]++ > 0) continue;
    slots[at] = hash;
    slots[at + 1] = start;
    slots[at + 2] = length;
    if (++size * 2 * SLOT_WORDS > slots.length) slots = doubled(slots);
  }
  let first = 0;
  while (slots[first + 1] !== 0 || slots[first + 3] === 0) first += SLOT_WORDS;
  return [size, slots[first + 3]];
}

export function doubled(old: Int32Array): Int32Array {
  const slots = new Int32Array(2 * old.length);
  const mask = slots.length - SLOT_WORDS;
  for (let from = 0; from < old.length; from += SLOT_WORDS) {
    if (old[from + 3] === 0) continue;
    let at = (old[from] >>> 8) & mask;
    while (slots[at + 3] !== 0) at = (at + SLOT_WORDS) & mask;
    for (let i = 0; i < SLOT_WORDS; i++) slots[at + i] = old[from + i];
  }
  return slots;
}

/** Each key lies beside its sum, as a double. No key may be -1, which marks a free slot. */
export function sumInTable(keys: Int32Array, amounts: Float64Array): [size: number, firstSum: number] {
  let slots = new Float64Array(32).fill(-1);
  let size = 0;
  for (let i = 0; i < keys.length; i++) {
    const at = slotOf(slots, keys[i]);
    if (slots[at] !== -1) {
      slots[at + 1] += amounts[i];
      continue;
    }
    slots[at] = keys[i];
    slots[at + 1] = amounts[i];
    if (++size * 4 <= slots.length) continue;
    const old = slots;
    slots = new Float64Array(2 * old.length).fill(-1);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === -1) continue;
      const to = slotOf(slots, old[from]);
      slots[to] = old[from];
      slots[to + 1] = old[from + 1];
    }
  }
  return [size, slots[slotOf(slots, keys[0]) + 1]];
}

function slotOf(slots: Float64Array, key: number): number {
  let at = (Math.imul(key, GOLDEN_RATIO) >>> (Math.clz32(slots.length) + 2)) << 1;
  while (slots[at] !== key && slots[at] !== -1) at = (at + 2) & (slots.length - 1);
  return at;
}

/** Numbers the keys in the order in which they first come. */
export function indexInTable(keys: Int32Array): Uint32Array {
  const ids = new Uint32Array(keys.length);
  let slots = new Int32Array(32).fill(-1);
  for (let i = 0, size = 0; i < keys.length; i++) {
    const at = intSlotOf(slots, keys[i]);
    if (slots[at] !== -1) {
      ids[i] = slots[at + 1];
      continue;
    }
    slots[at] = keys[i];
    ids[i] = slots[at + 1] = size;
    if (++size * 4 <= slots.length) continue;
    const old = slots;
    slots = new Int32Array(2 * old.length).fill(-1);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === -1) continue;
      const to = intSlotOf(slots, old[from]);
      slots[to] = old[from];
      slots[to + 1] = old[from + 1];
    }
  }
  return ids;
}

/** Apart from `slotOf`, so that each is compiled for one class of array. */
function intSlotOf(slots: Int32Array, key: number): number {
  let at = (Math.imul(key, GOLDEN_RATIO) >>> (Math.clz32(slots.length) + 2)) << 1;
  while (slots[at] !== key && slots[at] !== -1) at = (at + 2) & (slots.length - 1);
  return at;
}
