import fc from 'fast-check';
import { expect, test } from 'vitest';
import { releaseMemory, splitUtf8 } from 'wasm-collections';
import { expectNoLeaks } from '../../../support/leaks.js';
import { anyBytes, anyText, firstFaultIn, textsOf } from '../../../support/utf8.js';
import '../../../support/values.js';

expectNoLeaks();

const encode = (text) => new TextEncoder().encode(text);
const split = (text, separators) => textsOf(splitUtf8(encode(text), separators));

test('agrees with String.split, also across chunks', () => {
  const anySeparators = fc.string({ unit: fc.constantFrom(...'a \0\x7f\n'), maxLength: 3 });
  const property = fc.property(anyText, fc.nat(900), anySeparators, (piece, repeats, separators) => {
    const text = `x${piece.repeat(repeats)}`;
    const pieces = [...separators].reduce((all, each) => all.flatMap((part) => part.split(each)), [text]);
    expect(split(text, separators).join('|')).toBe(pieces.filter(Boolean).join('|'));
  });
  fc.assert(property, { numRuns: 150 });
});

test('each ASCII character separates only when it is named', () => {
  const all = `${String.fromCharCode(...Array(128).keys())}\x80ÿ`;
  for (const separator of all.slice(0, 128))
    expect(split(all, separator)).toEqual(all.split(separator).filter(Boolean));
});

test('runs may be sparse at first and then as dense as can be', () => {
  const texts = split(`${'x'.repeat(10_000)}${' y'.repeat(20_000)}`, ' ');
  expect([texts.length, texts[0].length, new Set(texts).size]).toEqual([20_001, 10_000, 2]);
});

test('only a leading byte order mark is skipped', () => {
  expect(split('\ufeffa \ufeffb', ' ')).toEqual(['a', '\ufeffb']);
  for (const text of ['', '\ufeff', '  ']) expect(split(text, ' ')).toEqual([]);
});

test('gives the same bytes back, with offsets into them, also after releaseMemory', () => {
  const bytes = encode('skip a bc').subarray(4);
  const expected = { bytes, starts: Uint32Array.of(1, 3), ends: Uint32Array.of(2, 5) };
  expect(splitUtf8(bytes, ' ').bytes).toBe(bytes);
  releaseMemory();
  expect(splitUtf8(bytes, ' ')).toEqual(expected);
  expect(splitUtf8(bytes.slice().buffer, ' ')).toEqual(expected);
});

test('finds the same first fault as TextDecoder, wherever a chunk ends', () => {
  const property = fc.property(fc.constantFrom(0, 7, 3069, 3070, 3071), anyBytes, (padding, tail) => {
    const bytes = Uint8Array.of(...Array(padding).fill(0x61), ...tail);
    const fault = firstFaultIn(bytes);
    if (fault < 0) expect(textsOf(splitUtf8(bytes, '')).join()).toBe(new TextDecoder().decode(bytes));
    else expect(() => splitUtf8(bytes, ' ')).toThrow(`not UTF-8 at offset ${fault}:`);
  });
  fc.assert(property, { numRuns: 600 });
});

test.each([
  [[0xff, 0xfe, 0x61, 0], ' ', RangeError, /offset 0: .* UTF-16/],
  [[0xfe, 0xff, 0, 0x61], ' ', RangeError, /offset 0: .* UTF-16/],
  [[0x63, 0xe9, 0x20, 0x61], ' ', RangeError, /offset 1: .* Windows-1252/],
  [[0x61], ' —', RangeError, /A separator must be an ASCII character, not the string "—"/],
  [[0x61], / /, TypeError, /The separators must be a string/],
  ['a b', ' ', TypeError, /The bytes must be a Uint8Array, not the string/],
])('%j split by %s is refused', (given, separators, ErrorClass, message) => {
  const attempt = () => splitUtf8(Array.isArray(given) ? Uint8Array.from(given) : given, separators);
  expect(attempt).toThrow(ErrorClass);
  expect(attempt).toThrow(message);
});
