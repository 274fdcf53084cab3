import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectNoLeaks } from '../../support/leaks.js';
import { randomDouble, seededRandom } from '../text/samples.js';
import { outcomeOf, readCells } from './support.js';

expectNoLeaks();

function expectAsNumber(cells) {
  const values = readCells(cells, 'f64');
  expect(values).toHaveLength(cells.length);
  expect(cells.filter((cell, i) => !Object.is(values[i], Number(cell)))).toEqual([]);
}

/** The exact digits of the midpoint between the double with these bits and the next, and their power of ten. */
function midpointAbove(bits) {
  const biased = Number(bits >> 52n);
  const odd = 2n * ((bits & (2n ** 52n - 1n)) | (biased > 0 ? 2n ** 52n : 0n)) + 1n;
  const twos = Math.max(biased, 1) - 1076;
  return twos >= 0 ? [odd << BigInt(twos), 0] : [odd * 5n ** BigInt(-twos), twos];
}

describe("'f64' gives what Number gives", () => {
  const random = seededRandom(7);
  const below = (limit) => Math.floor(random() * limit);
  const digits = (count) => Array.from({ length: count }, () => below(10)).join('');

  test('for doubles in every notation', () => {
    const doubles = Array.from({ length: 20_000 }, () => randomDouble(random));
    expectAsNumber(
      doubles.flatMap((value) => [String(value), value.toPrecision(1 + below(25)), value.toFixed(below(20))]),
    );
  });

  test('for every length, sign and place of the point', () => {
    const cells = ['0.5'];
    for (let before = 0; before <= 22; before++) {
      for (let after = before === 0 ? 1 : 0; after <= 22; after++) {
        for (const sign of ['', '-', '+']) {
          cells.push(`${sign}${digits(before)}.${digits(after)}`, sign + digits(before + after));
          cells.push(
            `${sign}${'9'.repeat(before)}.${'9'.repeat(after)}`,
            `${sign}${'0'.repeat(before)}.${'0'.repeat(after)}`,
          );
        }
      }
    }
    expectAsNumber(cells);
  });

  test('for every power of ten', () => {
    const powers = Array.from({ length: 700 }, (_, i) => i - 370);
    expectAsNumber(
      powers.flatMap((power) =>
        ['1', '9999999999999999999', digits(17), digits(30)].map((each) => `${each}e${power}`),
      ),
    );
  });

  test('at midpoints, and as little as one part in 10 ** 1000 beside them', () => {
    const edges = [
      0n,
      1n,
      2n,
      2n ** 52n - 1n,
      2n ** 52n,
      0x4340000000000000n,
      0x7feffffffffffffen,
      0x7fefffffffffffffn,
    ];
    const anyBits = (biased) => (BigInt(biased) << 52n) | BigInt(below(2 ** 26) * 2 ** 26 + below(2 ** 26));
    const patterns = [...edges, ...Array.from({ length: 2047 }, (_, biased) => anyBits(biased))];
    const cells = patterns.map(midpointAbove).flatMap(([exact, tens]) => {
      const more = 1 + below(1000);
      const [scaled, text] = [exact * 10n ** BigInt(more), `${exact}`];
      const cut = 16 + below(8);
      const rough = `${text.slice(0, cut)}e${tens + Math.max(text.length - cut, 0)}`;
      return [`${exact}e${tens}`, rough, ...[-1n, 0n, 1n].map((step) => `${scaled + step}e${tens - more}`)];
    });
    expectAsNumber(cells);
  });

  test('for very long digits and exponents', () => {
    const zeros = '0'.repeat(200_000);
    expectAsNumber([
      ...[
        `0.${zeros}15e200001`,
        `15${zeros}e-200001`,
        `${zeros}1.5`,
        `9007199254740993.${zeros}1`,
        `1${zeros}`,
      ],
      ...[
        `0.${digits(5000)}`,
        `1e${'9'.repeat(30)}`,
        `-1e-${'9'.repeat(30)}`,
        `0e${'9'.repeat(30)}`,
        `1e${zeros}2`,
      ],
      ...['-0', '-0.0', '-0e5', 'NaN', 'Infinity', '-Infinity', '+Infinity', '5.', '.5', '5.e1'],
    ]);
  });
});

test.each(
  `abc - + . -. e5 1e 1e+ 1e1.5 --1 1- 1.2.3 1..2 0x10 1_000 12% $5 (5) １２ nan Inf -NaN Infinityx 1f 1/2 12:30 1,2,3
   12,34,567 1234,567.5 0,250.5 1,250.5e3 1.5,000 1,250'000`
    .split(/\s+/)
    .concat('1 2', '1 234 5', '- 1'),
)('%j is no number', (cell) => {
  for (const type of ['f64', 'i64'])
    expect(readCells(['1', cell], type)).toMatch(/^Line 3, column "x": .* is not a number/);
});

test('an empty cell is NaN or an error, unless missing gives its value', () => {
  expect(readCells(['', ' ', '1'], 'f64')).toEqual([NaN, NaN, 1]);
  expect(readCells(['', 'NaN'], { type: 'f64', missing: -0 })).toEqual([-0, NaN]);
  expect(readCells(['', '1'], { type: 'i32', missing: -1 })).toEqual([-1, 1]);
  expect(readCells([' '], { type: 'u32', missing: 2 ** 32 - 1 })).toEqual([2 ** 32 - 1]);
  expect(readCells([''], { type: 'i64', missing: -(2n ** 63n) })).toEqual([-(2n ** 63n)]);
  for (const type of ['i32', 'u32', 'i64']) expect(readCells([''], type)).toMatch(/empty.*missing/);
});

describe.each([
  ['i32', -(2n ** 31n), 2n ** 31n - 1n, Number],
  ['u32', 0n, 2n ** 32n - 1n, Number],
  ['i64', -(2n ** 63n), 2n ** 63n - 1n, BigInt],
])("'%s'", (type, lowest, highest, convert) => {
  test('takes each whole number that fits, in any notation', () => {
    const anyValue = fc
      .tuple(fc.bigInt(lowest, highest), fc.bigInt(0n, 63n))
      .map(([value, shift]) => value >> shift);
    const values = [lowest, highest, 0n, ...fc.sample(anyValue, 2000)];
    const notations = [String, (n) => ` ${n}.00 `, (n) => `${n}000e-3`, (n) => n.toLocaleString('en-US')];
    for (const write of notations)
      expect(readCells(values.map(write), type, { decimal: '.' })).toEqual(values.map(convert));
    expect(readCells(['-0', '+7', `${'0'.repeat(30)}8`, '1.5e1', '0e999'], type)).toEqual(
      [0, 7, 8, 15, 0].map(convert),
    );
  });

  test('refuses the others', () => {
    for (const cell of [lowest - 1n, highest + 1n, 2n ** 64n + 5n, '1e19', '-1e400'])
      expect(readCells([cell], type)).toContain(`does not fit '${type}'`);
    for (const cell of ['1.5', '1e-1', `1.${'0'.repeat(30)}1`])
      expect(readCells([cell], type)).toContain('not a whole number');
  });
});

describe('the decimal mark', () => {
  const outcome = async (delimiter, cells, decimal) => {
    const text = `x${delimiter}y\n${cells.map((cell) => `"${cell}"${delimiter}1.5\r`).join('')}`;
    const result = await outcomeOf(text, { columns: { x: 'f64' }, decimal });
    return result.x ?? result;
  };

  test.each([
    [',', ['1.250', '2.500'], undefined, [1.25, 2.5]],
    ['\t', ['1.250'], undefined, [1.25]],
    ['\t', ['1.250', '3,5'], undefined, [1250, 3.5]],
    [',', ['1,250', '7', '3.5'], undefined, [1250, 7, 3.5]],
    [',', ['3.5', '1,250'], undefined, [3.5, 1250]],
    [',', ['1,250', '3,5'], undefined, [1.25, 3.5]],
    [',', ['1,250', '1,000,000'], undefined, [1250, 1e6]],
    [';', ['1.250', '0.125'], undefined, [1.25, 0.125]],
    [';', ['1.250', '1234,567'], undefined, [1250, 1234.567]],
    [';', ['1,250', '1,250e3'], undefined, [1.25, 1250]],
    [';', ["1'250.5", '1\u2019000', '2 000', '3\u00a0000'], undefined, [1250.5, 1000, 2000, 3000]],
    [';', ['1.250', '1,250'], '.', [1.25, 1250]],
    [';', ['1.250', '1,250'], ',', [1250, 1.25]],
  ])('split at %j, %j with decimal %j', async (delimiter, cells, decimal, values) => {
    expect(await outcome(delimiter, cells, decimal)).toEqual(values);
  });

  test.each([
    [';', ['1,250', '2,500'], undefined, /^Line 2.*ambiguous/],
    [';', ['7', '1.250', '2,500'], undefined, /^Line 3.*ambiguous/],
    [',', ['1.250', '2,500'], undefined, /^Line 3.*ambiguous/],
    [',', ['1.250', '2,5'], undefined, /^Line 3.*"1.250" on line 2 was read with a decimal point/],
    [',', ['2.5'], ',', /^Line 2.*the option decimal is ','/],
  ])('split at %j, %j with decimal %j is refused', async (delimiter, cells, decimal, message) => {
    expect(await outcome(delimiter, cells, decimal)).toMatch(message);
  });

  test('another column that is read can show it', async () => {
    const options = { columns: { a: 'i32', b: 'f64' } };
    expect(await outcomeOf('a;b\n1.250;2\n3;4,5\n', options)).toEqual({ a: [1250, 3], b: [2, 4.5] });
  });

  test('is looked for within 1 MiB, wherever the chunks are cut', async () => {
    const row = `1;${'x'.repeat(1021)}\n`;
    const file = (rows) => `a;b\n${row.repeat(200)}1,250;\n${row.repeat(rows)}2,5;\n`;
    const [options, cuts] = [{ columns: { a: 'f64' } }, [[1000], [70_000]]];
    const { a } = await outcomeOf(file(1023), options, cuts);
    expect([a.length, a[199], a[200], a.at(-1)]).toEqual([1225, 1, 1.25, 2.5]);
    expect(await outcomeOf(file(1024), options, cuts)).toMatch(/^Line 202.*ambiguous/);
  });
});
