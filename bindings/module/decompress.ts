// Reads the modules that `scripts/compress-image.ts` compresses for bundles, a quarter smaller than gzip makes them.
//
// The bytes are LZ77 steps: a literal, or a repeat that has a new distance or the last one. Each bit of a step is
// coded by binary ANS, under a probability that is learnt for its context. A character holds 6 bits of that code.
// A bit's context is the start of its group, plus the earlier bits of its number with a 1 before them.

export const PROBABILITY_BITS = 12;
export const DIGIT_BITS = 6;
/** The coder's state is at least this, and less than one digit longer. */
export const LEAST_STATE = 1 << 22;

/** A group for each value of the byte before. */
export const LITERAL = 0;
/** A group for each byte before and number of steps since the last repeat, up to 2. Each has one context. */
export const IS_REPEAT = 256 * 256;
export const IS_SAME_DISTANCE = IS_REPEAT + 3 * 256;
/** A number has a group for its width, and then a group for each width. */
export const DISTANCE = IS_SAME_DISTANCE + 256;
export const LENGTH = DISTANCE + 33 * 256;
export const LENGTH_AT_SAME_DISTANCE = LENGTH + 33 * 256;
/** Only a number's first bits can be foretold, so from this context on they all share context 0. */
export const NUMBER_CONTEXTS = 4;

/** For each context, the chance of a 1 in 16 bits, and below those in 8 how many bits it has seen. */
export function newModel(): Int32Array {
  return new Int32Array(LENGTH_AT_SAME_DISTANCE + 33 * 256).fill(1 << 23);
}

/** The chance moves toward `bit`: fast at first, and in the end by about a twentieth. */
export const learnt = (belief: number, bit: number): number => {
  const seen = belief & 255;
  return belief + (((bit * 0xffff - (belief >> 8)) / (seen + 1.75)) << 8) + (seen < 20 ? 1 : 0);
};

export function decompress(digits: string, size: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(size);
  const model = newModel();
  let savedState = 0;
  let nextDigit = 0;
  /** The result has a 1 before its `count` bits. */
  const readBits = (group: number, count: number, contexts = 256): number => {
    let known = 1;
    let state = savedState;
    for (let i = 0; i < count; i++) {
      while (state < LEAST_STATE) state = (state << DIGIT_BITS) | (digits.charCodeAt(nextDigit++) & 63);
      const context = group + (known < contexts ? known : 0);
      const belief = model[context];
      const share = (belief >> (24 - PROBABILITY_BITS)) | 1;
      const low = state & ((1 << PROBABILITY_BITS) - 1);
      const scaled = (state >> PROBABILITY_BITS) * share;
      const bit = low < share ? 1 : 0;
      state = bit ? scaled + low : state - scaled - share;
      model[context] = learnt(belief, bit);
      known = 2 * known + bit;
    }
    savedState = state;
    return known;
  };
  const readNumber = (group: number): number => {
    const width = readBits(group, 5) & 31;
    return readBits(group + 256 * (width + 1), width, NUMBER_CONTEXTS);
  };
  for (let at = 0, distance = 1, sinceRepeat = 2; at < size; ) {
    const before = at > 0 ? bytes[at - 1] : 0;
    if (readBits(IS_REPEAT + 256 * sinceRepeat + before, 1) & 1) {
      const isSame = readBits(IS_SAME_DISTANCE + sinceRepeat, 1) & 1;
      if (!isSame) distance = readNumber(DISTANCE);
      const end = at + readNumber(isSame ? LENGTH_AT_SAME_DISTANCE : LENGTH);
      // A repeat may overlap its source.
      for (; at < end; at = Math.min(at + distance, end))
        bytes.copyWithin(at, at - distance, Math.min(at, end - distance));
      sinceRepeat = 0;
    } else {
      bytes[at++] = readBits(LITERAL + 256 * before, 8);
      if (sinceRepeat < 2) sinceRepeat++;
    }
  }
  return bytes;
}
