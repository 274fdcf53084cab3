// Packs a prebuilt module for embedding. `bindings/module/image.ts` unpacks it.
// The instances in a module repeat each other's code, so LZ77 leaves an import far less to parse.

/** Shorter repeats save little, and each costs a step when the module starts. */
const SHORTEST_REPEAT = 12;
const MOST_CANDIDATES = 64;

interface Repeat {
  readonly from: number;
  readonly length: number;
}

/**
 * All literal bytes, after their count, and then the steps: how many literals to take, and the length and distance
 * of a repeat. Numbers are unsigned LEB128. The last step has no repeat, and a repeat never overlaps its source.
 */
export function packImage(bytes: Uint8Array, shortestRepeat = SHORTEST_REPEAT): Uint8Array {
  const longestRepeatAt = repeatFinder(bytes);
  const literals: Uint8Array[] = [];
  const steps: number[] = [];
  let literalsStart = 0;
  const endLiterals = (end: number): void => {
    literals.push(bytes.subarray(literalsStart, end));
    steps.push(end - literalsStart);
  };
  for (let at = 0; at < bytes.length; ) {
    const { from, length } = longestRepeatAt(at);
    if (length < shortestRepeat) {
      at++;
      continue;
    }
    endLiterals(at);
    steps.push(length, at - from);
    at += length;
    literalsStart = at;
  }
  endLiterals(bytes.length);
  const allLiterals = Buffer.concat(literals);
  return Buffer.concat([leb128(allLiterals.length), allLiterals, ...steps.map(leb128)]);
}

/** A module with few repeats keeps them, because unpacking would cost its start more than the import saves. */
export function packIfWorthIt(bytes: Uint8Array): Uint8Array {
  const packed = packImage(bytes);
  return packed.length < 0.85 * bytes.length ? packed : packImage(bytes, Infinity);
}

/** The function that it returns must be asked about ascending positions. */
function repeatFinder(bytes: Uint8Array): (at: number) => Repeat {
  const text = Buffer.from(bytes).toString('latin1');
  const prefixAt = (at: number): string => text.slice(at, at + SHORTEST_REPEAT);
  const positions = new Map<string, number[]>();
  let indexed = 0;
  return (at) => {
    for (; indexed < at; indexed++) {
      const prefix = prefixAt(indexed);
      if (!positions.get(prefix)?.push(indexed)) positions.set(prefix, [indexed]);
    }
    let longest: Repeat = { from: 0, length: 0 };
    for (const from of positions.get(prefixAt(at))?.slice(-MOST_CANDIDATES) ?? []) {
      let length = 0;
      while (from + length < at && bytes[from + length] === bytes[at + length]) length++;
      if (length >= longest.length) longest = { from, length };
    }
    return longest;
  };
}

function leb128(value: number): Uint8Array {
  return value < 128 ? Uint8Array.of(value) : Uint8Array.of(128 | (value & 127), ...leb128(value >>> 7));
}
