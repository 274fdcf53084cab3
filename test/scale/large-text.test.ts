import { constants } from 'node:buffer';
import { expect, test } from 'vitest';
import { OutOfMemoryError, StringBuilder } from 'wasm-collections';
import { expectNoLeaks, own } from '../support/leaks.js';

const GIB = 2 ** 30;

function repeated(piece, count) {
  const builder = own(new StringBuilder());
  for (let i = 0; i < count; i++) builder.append(piece);
  return builder;
}

expectNoLeaks();

test.each([
  ['ASCII', '0123456789,'],
  ['mixed', 'aя€😀\0'],
])('toBytes gives 1 GiB of %s text', (_, pattern) => {
  const piece = pattern.repeat(9973);
  const encoded = Buffer.from(piece);
  const count = Math.ceil(GIB / encoded.length);
  const bytes = repeated(piece, count).toBytes();
  expect(bytes.length).toBe(count * encoded.length);
  const isWrong = (_, i) => !encoded.equals(bytes.subarray(i * encoded.length, (i + 1) * encoded.length));
  expect(Array.from({ length: count }).findIndex(isWrong)).toBe(-1);
});

test.each(['a', 'я'])("toString past the engine's longest string says what to use instead (%s)", (letter) => {
  const count = Math.ceil((constants.MAX_STRING_LENGTH + 1) / 2 ** 20);
  const builder = repeated(letter.repeat(2 ** 20), count).append('end');
  expect(() => builder.toString()).toThrow(RangeError);
  expect(() => builder.toString()).toThrow(/toBytes\(\)/);
  expect([builder.length, builder.slice(-4)]).toEqual([count * 2 ** 20 + 3, `${letter}end`]);
});

test('a builder passes 2 ** 31 characters, and stays whole when it has no room to widen', () => {
  const builder = repeated('a'.repeat(2 ** 20), 2 ** 11)
    .append(12)
    .append('b')
    .appendFormat('%03d', 7);
  expect([builder.length, builder.slice(-7), builder.charCodeAt(2 ** 31)]).toEqual([
    2 ** 31 + 6,
    'a12b007',
    49,
  ]);
  expect(() => builder.setCharCodeAt(0, 0x44f)).toThrow(OutOfMemoryError);
  expect(builder.truncate(2 ** 31 + 1).slice(-2)).toBe('a1');
});
