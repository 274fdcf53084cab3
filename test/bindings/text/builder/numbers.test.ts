import { describe, expect, test } from 'vitest';
import { StringBuilder } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { EDGE_DOUBLES, randomDouble, seededRandom } from '../samples.js';

expectNoLeaks();

const random = seededRandom(1);
const DOUBLES = [...EDGE_DOUBLES, ...Array.from({ length: 60_000 }, () => randomDouble(random))];

describe.each([
  ['narrow', 'a'],
  ['wide', 'я'],
])('in a %s builder', (_, first) => {
  /** Reserved, so that C and not the engine writes the numbers. */
  function mismatches(values, append, expected) {
    const builder = own(new StringBuilder(first)).reserve(10_000);
    return values.filter((value, i) => append(builder.truncate(1), value, i).slice(1) !== expected(value, i));
  }

  test('append gives String(x)', () => {
    expect(mismatches(DOUBLES, (builder, x) => builder.append(x), String)).toEqual([]);
  });

  test('appendFixed gives toFixed', () => {
    const digits = (i) => (i % 7 === 0 ? i % 101 : i % 22);
    const append = (builder, x, i) => builder.appendFixed(x, digits(i));
    expect(mismatches(DOUBLES, append, (x, i) => x.toFixed(digits(i)))).toEqual([]);
  });

  test('appendFixed rounds a tie up, and keeps the sign of what rounds to zero', () => {
    const values = [42.5, -42.5, 0.5, 1.5, 2.5, -0.1, -0, 1e21];
    const append = (builder, x) => builder.appendFixed(x);
    expect(mismatches(values, append, (x) => x.toFixed())).toEqual([]);
  });

  test('integers of every length', () => {
    const values = [...Array(19).keys()].flatMap((n) => [10 ** n - 1, 10 ** n, -(10 ** n), 1 - 10 ** n]);
    const append = (builder, x) => builder.append(x).appendFormat(' %d', x);
    expect(mismatches(values, append, (x) => `${x} ${BigInt(x)}`)).toEqual([]);
  });
});
