import fc from 'fast-check';
import { expect } from 'vitest';
import { readSaved, sealed } from './saved-format.js';

const FIRST_UNSEALED_BYTE = 16;
const anyByte = fc.oneof(fc.constantFrom(0, 1, 2, 0x7f, 0x80, 0xc3, 0xed, 0xff), fc.nat(255));

/** Overwrites a byte, or removes or inserts eight, which keeps the sections aligned. */
const anyMutation = fc.record({
  how: fc.constantFrom('set', 'set', 'set', 'set', 'remove', 'insert'),
  place: fc.nat(),
  byte: anyByte,
});

function mutated(sample, mutations) {
  const bytes = [...sample];
  for (const { how, place, byte } of mutations) {
    const at = FIRST_UNSEALED_BYTE + (place % (bytes.length - FIRST_UNSEALED_BYTE));
    if (how === 'set') bytes[at] = byte;
    else if (how === 'insert') bytes.splice(at & ~7, 0, byte, 0, 0, 0, 0, 0, 0, 0);
    else if (bytes.length > 36) bytes.splice(at & ~7, 8);
  }
  return sealed(Uint8Array.from(bytes));
}

/** A text that is the same for equal items, whatever the order within an array. Keys lose the sign of -0. */
function canonical(value) {
  if (Array.isArray(value)) return `[${value.map(canonical).sort()}]`;
  return typeof value === 'object' ? canonical(Object.entries(value)) : String(value);
}

/**
 * Loads mutations of `samples` whose checksum is mended, so that they reach the parser. Each must be refused by name,
 * or give the items that the reference reader finds in it.
 */
export function fuzzLoading(samples, load, numRuns) {
  const tally = { loaded: 0, refused: 0 };
  const anyBytes = fc
    .tuple(fc.constantFrom(...samples), fc.array(anyMutation, { minLength: 1, maxLength: 3 }))
    .map(([sample, mutations]) => mutated(sample, mutations));
  const property = fc.property(anyBytes, (bytes) => {
    let again = bytes;
    try {
      const container = load(bytes);
      again = container.toBytes();
      container.dispose();
    } catch (error) {
      expect(String(error)).toMatch(
        /^(TypeError: The saved bytes hold|RangeError: The (saved bytes are damaged|bytes are not UTF-8))/,
      );
      tally.refused++;
      return;
    }
    expect(canonical(readSaved(again))).toBe(canonical(readSaved(bytes)));
    tally.loaded++;
  });
  fc.assert(property, { numRuns });
  return tally;
}
