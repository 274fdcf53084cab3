// Numbers and tiny strings are written into free room after the text, of which C learns only later.
import { expect, test } from 'vitest';
import { DisposedError, StringBuilder } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { isUtf8Of, LARGE, seededRandom } from '../samples.js';

expectNoLeaks();

test.each([
  ['tiny strings', ['a', 'bc', '', ',', 'def']],
  ['tiny strings that turn wide', ['a', 'bc', ','], ['é', '語', '\ud83d', '\ude00', '😀', 'x'.repeat(32)]],
  ['tiny strings that turn long', ['a', 'bc', ','], ['x'.repeat(33), 'y'.repeat(500), 'z']],
  ['numbers between strings', [1, -2.5, 1e21, ',', 'я', 'name=']],
])('a few megabytes of %s', (_, early, late = early) => {
  const random = seededRandom(3);
  const pieces = Array.from({ length: 1_000_000 }, (_, i) => {
    const choices = i < 990_000 ? early : late;
    return choices[Math.floor(random() * choices.length)];
  });
  const builder = own(new StringBuilder());
  for (const piece of pieces) builder.append(piece);
  expect(builder.toString() === pieces.join('')).toBe(true);
});

const OPENERS = [
  ['a number', (builder) => builder.append(LARGE).append(12).append('é!'), `${LARGE}12é!`],
  [
    'tiny strings',
    (builder) => {
      for (const unit of `${LARGE}12é!`) builder.append(unit);
      return builder;
    },
    `${LARGE}12é!`,
  ],
];

test.each(OPENERS)('every member sees all that %s left there', (_, fill, text) => {
  const filled = () => fill(own(new StringBuilder()));
  const then = (change) => `${change(filled()).append(3).append('.')}`.slice(LARGE.length);
  expect([filled().length, filled().slice(-4), filled().charCodeAt(text.length - 1)]).toEqual([
    text.length,
    '12é!',
    33,
  ]);
  expect(isUtf8Of(filled().toBytes(), text) && isUtf8Of(filled().takeBytes(), text)).toBe(true);
  expect(filled().equals(text) && own(filled().clone()).equals(text)).toBe(true);
  expect(filled().hashCode()).toBe(own(new StringBuilder(text)).hashCode());
  expect(then((builder) => builder.appendFormat('%d', 7))).toBe('12é!73.');
  expect(then((builder) => builder.appendJson([7]))).toBe('12é![7]3.');
  expect(then((builder) => builder.appendCsv([[7]]))).toBe('12é!7\n3.');
  expect(then((builder) => builder.reserve(1e6))).toBe('12é!3.');
  expect(then((builder) => builder.truncate(text.length - 1))).toBe('12é3.');
  expect(then((builder) => builder.setCharCodeAt(text.length - 1, 0x44f))).toBe('12éя3.');
  expect(then((builder) => builder.append(builder)) === `12é!${text}3.`).toBe(true);
  expect(then((builder) => builder.append(filled())) === `12é!${text}3.`).toBe(true);
  expect(`${filled().clear().append(3)}`).toBe('3');
});

test.each(OPENERS)('nothing is written after dispose, when %s had been', (_, fill) => {
  const builder = fill(new StringBuilder());
  builder.dispose();
  for (const value of ['a', 1, 1.5]) expect(() => builder.append(value)).toThrow(DisposedError);
  expect(() => builder.appendFixed(1, 2)).toThrow(DisposedError);
  expect(() => builder.appendRounded(1, 2)).toThrow(DisposedError);
  expect(() => builder.appendFormat('%d', 1)).toThrow(DisposedError);
});
