// LZ77 for the embedded modules, whose instances repeat each other's code. Embedded as they are, they take half
// of the time of an import to parse, and base64 hides the repeats from gzip. `bindings/runtime/image.ts` unpacks.

/** Shorter repeats save little after gzip, and each costs a step when the module starts. */
const SHORTEST_REPEAT = 12;
const MOST_CANDIDATES = 64;

interface Repeat {
  readonly from: number;
  readonly length: number;
}

/**
 * A series of steps: a count of literal bytes, those bytes, and the length and distance of a repeat.
 * Numbers are unsigned LEB128. The last step has no repeat, and a repeat never overlaps its source.
 */
export function packImage(bytes: Uint8Array): Uint8Array {
  const longestRepeatAt = repeatFinder(bytes);
  const parts: Uint8Array[] = [];
  let literalsStart = 0;
  const endLiterals = (end: number): number =>
    parts.push(leb128(end - literalsStart), bytes.subarray(literalsStart, end));
  for (let at = 0; at < bytes.length; ) {
    const { from, length } = longestRepeatAt(at);
    if (length < SHORTEST_REPEAT) {
      at++;
      continue;
    }
    endLiterals(at);
    parts.push(leb128(length), leb128(at - from));
    at += length;
    literalsStart = at;
  }
  endLiterals(bytes.length);
  return Buffer.concat(parts);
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
