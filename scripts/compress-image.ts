// Compresses a prebuilt module for bundles. `bindings/module/decompress.ts` describes the format.
import {
  DIGIT_BITS,
  DISTANCE,
  IS_REPEAT,
  IS_SAME_DISTANCE,
  LEAST_STATE,
  LENGTH,
  LENGTH_AT_SAME_DISTANCE,
  LITERAL,
  learnt,
  NUMBER_CONTEXTS,
  newModel,
  PROBABILITY_BITS,
} from '../bindings/module/decompress.js';

/** A literal has length 0, and keeps the distance of the last repeat. */
interface Step {
  readonly length: number;
  readonly distance: number;
}

const SHORTEST_REPEAT = 4;
const MOST_CANDIDATES = 200;
/** The search skips the inside of a repeat that is longer, or it would take quadratic time. */
const LONG_REPEAT = 200;
// Roughly what a step costs in bits, beside the logarithms of its numbers.
const LITERAL_BITS = 2;
const REPEAT_BITS = 10;
const SAME_DISTANCE_BITS = 3;

/** Characters from `?` to `~`. */
export function compress(bytes: Uint8Array): string {
  const digits: number[] = [];
  let state = LEAST_STATE;
  const shift = (): void => {
    const digit = state % 2 ** DIGIT_BITS;
    digits.push(digit === 63 ? digit : digit + 64);
    state >>= DIGIT_BITS;
  };
  // ANS is a stack, so the bits go in last first.
  for (const [bit, share] of modelled(bytes, cheapestSteps(bytes)).reverse()) {
    const width = bit ? share : 2 ** PROBABILITY_BITS - share;
    while (state >= width * (LEAST_STATE >> (PROBABILITY_BITS - DIGIT_BITS))) shift();
    state = (Math.floor(state / width) << PROBABILITY_BITS) + (state % width) + (bit ? 0 : share);
  }
  while (state > 0) shift();
  return Buffer.from(digits.reverse()).toString('latin1');
}

/** Each bit of the steps, with the share that the reader will give to a 1. */
function modelled(bytes: Uint8Array, steps: readonly Step[]): [bit: number, share: number][] {
  const bits: [number, number][] = [];
  const model = newModel();
  const writeBits = (group: number, count: number, value: number, contexts = 256): void => {
    for (let i = count - 1, known = 1; i >= 0; i--) {
      const context = group + (known < contexts ? known : 0);
      const bit = (value >> i) & 1;
      bits.push([bit, (model[context] >> (24 - PROBABILITY_BITS)) | 1]);
      model[context] = learnt(model[context], bit);
      known = 2 * known + bit;
    }
  };
  const writeNumber = (group: number, value: number): void => {
    const width = 31 - Math.clz32(value);
    writeBits(group, 5, width);
    writeBits(group + 256 * (width + 1), width, value, NUMBER_CONTEXTS);
  };
  let [at, lastDistance, sinceRepeat] = [0, 1, 2];
  for (const { length, distance } of steps) {
    const before = bytes[at - 1] ?? 0;
    writeBits(IS_REPEAT + 256 * sinceRepeat + before, 1, Number(length > 0));
    if (length > 0) {
      const isSame = distance === lastDistance;
      writeBits(IS_SAME_DISTANCE + sinceRepeat, 1, Number(isSame));
      if (!isSame) writeNumber(DISTANCE, distance);
      writeNumber(isSame ? LENGTH_AT_SAME_DISTANCE : LENGTH, length);
    } else {
      writeBits(LITERAL + 256 * before, 8, bytes[at]);
    }
    at += length || 1;
    lastDistance = distance;
    sinceRepeat = length > 0 ? 0 : Math.min(sinceRepeat + 1, 2);
  }
  return bits;
}

/** The shortest path through the bytes, by estimated costs. */
function cheapestSteps(bytes: Uint8Array): Step[] {
  const costs = new Float64Array(bytes.length + 1).fill(Infinity, 1);
  const lengths = new Int32Array(costs.length);
  const distances = new Int32Array(costs.length).fill(1);
  const surprise = surpriseOf(bytes);
  const earlier = earlierPositions(bytes);
  for (let at = 0; at < bytes.length; ) {
    const offer = (length: number, distance: number, bits: number): void => {
      const end = at + (length || 1);
      if (costs[at] + bits >= costs[end]) return;
      costs[end] = costs[at] + bits;
      lengths[end] = length;
      distances[end] = distance;
    };
    let longest = 0;
    const offerRepeats = (distance: number, shortest: number, bits: number): void => {
      let length = 0;
      while (at + length < bytes.length && bytes[at + length] === bytes[at + length - distance]) {
        if (++length >= shortest && length > longest) offer(length, distance, bits + Math.log2(length));
      }
      longest = Math.max(longest, length);
    };
    offer(0, distances[at], LITERAL_BITS + 0.8 * surprise(at));
    offerRepeats(distances[at], 2, SAME_DISTANCE_BITS);
    for (
      let from = earlier[at], tried = 0;
      from >= 0 && tried < MOST_CANDIDATES;
      from = earlier[from], tried++
    ) {
      if (bytes[from + longest] !== bytes[at + longest] || at + longest === bytes.length) continue;
      offerRepeats(at - from, SHORTEST_REPEAT, REPEAT_BITS + Math.log2(at - from));
    }
    at += longest > LONG_REPEAT ? longest - LONG_REPEAT / 4 : 1;
  }
  const steps: Step[] = [];
  for (let at = bytes.length; at > 0; at -= lengths[at] || 1)
    steps.push({ length: lengths[at], distance: distances[at] });
  return steps.reverse();
}

/** The information in the byte at a position, in bits, given the byte before. */
function surpriseOf(bytes: Uint8Array): (at: number) => number {
  const pairAt = (at: number): number => 256 * (bytes[at - 1] ?? 0) + bytes[at];
  const pairs = new Int32Array(256 * 256);
  const firsts = new Int32Array(256);
  for (let at = 0; at < bytes.length; at++) {
    pairs[pairAt(at)]++;
    firsts[pairAt(at) >> 8]++;
  }
  return (at) => Math.log2(firsts[pairAt(at) >> 8] / pairs[pairAt(at)]);
}

/** For each position, the last one before it at which the same four bytes start, or -1. */
function earlierPositions(bytes: Uint8Array): Int32Array {
  const latest = new Map<number, number>();
  return Int32Array.from(bytes, (byte, at) => {
    const word = byte | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
    const before = latest.get(word) ?? -1;
    latest.set(word, at);
    return before;
  });
}
