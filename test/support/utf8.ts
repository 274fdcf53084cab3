import fc from 'fast-check';

const encoder = new TextEncoder();
const anyCharacter = fc.constantFrom(...'ab \0\x7f\x80éÿĀя\u07ff\u0800\ud7ff\ue000\ufeff\uffff😀\u{10ffff}');
const textOf = (character, maxLength) => fc.string({ unit: character, maxLength, size: 'max' });

/** Any text that UTF-8 can hold, of lengths on both sides of what a hash table keeps inline. */
export const anyText = fc.oneof(
  textOf(anyCharacter, 9),
  textOf(fc.constantFrom('a', 'b'), 40),
  textOf(fc.constantFrom(...'aaaaaaaaaé'), 40),
);

/** Mostly the bytes at which UTF-8's rules change. */
export const anyBytes = fc
  .array(
    fc.constantFrom(
      0x41,
      0x20,
      0x80,
      0x8f,
      0x90,
      0x9f,
      0xa0,
      0xbf,
      0xc1,
      0xc2,
      0xe0,
      0xed,
      0xef,
      0xf0,
      0xf4,
      0xf5,
    ),
    { maxLength: 5 },
  )
  .map((bytes) => Uint8Array.from(bytes));

/** `texts` as Arrow lays them out. */
export function utf8ColumnOf(texts) {
  const offsets = new Int32Array(texts.length + 1);
  for (const [i, text] of texts.entries()) offsets[i + 1] = offsets[i] + encoder.encode(text).length;
  return {
    bytes: encoder.encode(texts.join('')),
    starts: offsets.subarray(0, -1),
    ends: offsets.subarray(1),
  };
}

export function textsOf({ bytes, starts, ends }) {
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  return Array.from(starts, (start, i) => decoder.decode(bytes.slice(start, ends[i])));
}

/** Where the host's decoder finds the first fault, or -1. `bytes` must not hold U+FFFD. */
export function firstFaultIn(bytes) {
  const [before, after] = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes).split('\ufffd');
  return after === undefined ? -1 : encoder.encode(before).length;
}
