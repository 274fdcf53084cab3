import fc from 'fast-check';
import { expect, test } from 'vitest';
import { StringBuilder, sprintf } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { built } from '../row-samples.js';
import { anyText, EDGE_DOUBLES, randomDouble, seededRandom } from '../samples.js';

expectNoLeaks();

test.each(Array.from({ length: 23 }, (_, digits) => digits))(
  'rounding to %d digits is that of Math.round',
  (digits) => {
    const random = seededRandom(digits);
    const scale = Number(`1e${digits}`);
    const ties = [0.5, -0.5, 1.5, -1.5, 2.5, -2.5, 0.49999999999999994, -0.4].map((tie) => tie / scale);
    const values = [
      ...ties,
      ...EDGE_DOUBLES.filter(() => random() < 0.1),
      ...Array.from({ length: 2000 }, () => randomDouble(random)),
    ];
    const expected = values.map((value) => `${Math.round(value * scale) / scale} `).join('');
    expect(
      built((builder) => values.forEach((value) => void builder.appendRounded(value, digits).append(' '))),
    ).toBe(expected);
    expect(built((builder) => builder.appendRows(`%{round}.${digits}f `, [values]))).toBe(expected);
  },
);

test('%{round}f takes flags and a width', () => {
  const printed = sprintf(
    '%{round}f|%.1{round}f|%+{round}.2f|%06{round}.1f|%-5{round}.*f|%05{round}f',
    1 / 3,
    0.25,
    -0.001,
    -1.25,
    0,
    2.5,
    NaN,
  );
  expect(printed).toBe('0.333333|0.3|+0|-001.2|3    |  NaN');
});

test('bad rounding is refused', () => {
  const builder = own(new StringBuilder());
  expect(() => builder.appendRounded('1', 2)).toThrow(TypeError);
  for (const digits of [-1, 0.5, 23]) expect(() => builder.appendRounded(1, digits)).toThrow(RangeError);
  expect(() => sprintf('%{round}.23f', 1)).toThrow(/more than 22 digits/);
  expect(() => sprintf('%{round}.*f', 23, 1)).toThrow(/up to 22, not 23/);
  for (const format of ['%{round}s', '%{round}e', '%{url}f', '%{round}.1{round}f'])
    expect(() => sprintf(format, 1)).toThrow(SyntaxError);
  expect(builder.appendRounded(2.5).toString()).toBe('3');
});

test("'url' is encodeURIComponent", () => {
  const ascii = String.fromCharCode(...Array(128).keys());
  const property = fc.property(fc.oneof(anyText, fc.constant(ascii)), (text) => {
    for (const encode of [
      () => built((builder) => builder.appendEscaped(text, 'url')),
      () => sprintf('%{url}s', text),
    ]) {
      if (/\p{Surrogate}/u.test(text)) expect(encode).toThrow(URIError);
      else expect(encode()).toBe(encodeURIComponent(text));
    }
  });
  fc.assert(property, { numRuns: 300 });
  expect(sprintf('%{url}s', 1e21)).toBe('1e%2B21');
});

test('%b is binary', () => {
  fc.assert(
    fc.property(fc.bigInt(0n, (1n << 64n) - 1n), (value) => sprintf('%b', value) === value.toString(2)),
  );
  expect(sprintf('%#b %#B %#b %08b %.4b %hhb', 5, 5, 0, 5, 1, -1)).toBe(
    '0b101 0B101 0 00000101 0001 11111111',
  );
});
