// XXH32. It needs only 32-bit multiplications, so JS runs it as fast as C would, and without copying the bytes.
const PRIME_1 = 0x9e3779b1 | 0;
const PRIME_2 = 0x85ebca77 | 0;
const PRIME_3 = 0xc2b2ae3d | 0;
const PRIME_4 = 0x27d4eb2f;
/** The words go in batches, because V8 optimizes a function that is called often sooner than one long loop. */
const WORDS_PER_CALL = 4096;

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));
const round = (lane: number, word: number): number =>
  Math.imul(rotate((lane + Math.imul(word, PRIME_2)) | 0, 13), PRIME_1);

/** The XXH32 with seed 0 of `words`, which are at least four. Saved bytes are always whole words. */
export function checksumOf(words: Int32Array): number {
  const lanes = Int32Array.of(PRIME_1 + PRIME_2, PRIME_2, 0, -PRIME_1);
  const striped = words.length - (words.length % 4);
  for (let at = 0; at < striped; at += WORDS_PER_CALL)
    mixStripes(lanes, words, at, Math.min(at + WORDS_PER_CALL, striped));
  let hash =
    (rotate(lanes[0], 1) +
      rotate(lanes[1], 7) +
      rotate(lanes[2], 12) +
      rotate(lanes[3], 18) +
      words.byteLength) |
    0;
  for (const word of words.subarray(striped))
    hash = Math.imul(rotate((hash + Math.imul(word, PRIME_3)) | 0, 17), PRIME_4);
  hash = Math.imul(hash ^ (hash >>> 15), PRIME_2);
  hash = Math.imul(hash ^ (hash >>> 13), PRIME_3);
  return hash ^ (hash >>> 16);
}

function mixStripes(lanes: Int32Array, words: Int32Array, start: number, end: number): void {
  let a = lanes[0];
  let b = lanes[1];
  let c = lanes[2];
  let d = lanes[3];
  for (let at = start; at < end; at += 4) {
    a = round(a, words[at]);
    b = round(b, words[at + 1]);
    c = round(c, words[at + 2]);
    d = round(d, words[at + 3]);
  }
  lanes[0] = a;
  lanes[1] = b;
  lanes[2] = c;
  lanes[3] = d;
}
