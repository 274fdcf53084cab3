// What other people's parsers and writers make of the same data.
import { parse } from 'csv-parse/sync';
import { pathRound } from 'd3-path';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { expectNoLeaks } from '../../support/leaks.js';
import { anyDialect, anyRows, built, linesOf, textOfCell } from './row-samples.js';
import { randomDouble, seededRandom } from './samples.js';

expectNoLeaks();

test('csv-parse and Papa Parse read every cell back', () => {
  // Each parser has its own ideas of NUL, and of a BOM that is data.
  const dialect = anyDialect
    .filter(({ delimiter }) => delimiter !== '\0')
    .map((each) => ({ ...each, bom: true }));
  const property = fc.property(anyRows, dialect, (rows, options) => {
    const { delimiter = ',', newline = '\n' } = options;
    const text = built((builder) => builder.appendCsv(rows, options));
    const cells = linesOf(rows, options).map((line) => line.map((value) => textOfCell(value, options)));
    expect(Papa.parse(text.slice(0, -newline.length), { delimiter, newline }).data).toEqual(cells);
    fc.pre(!text.includes('"\0'));
    expect(
      parse(Buffer.from(text), {
        delimiter,
        bom: true,
        record_delimiter: newline,
        skip_empty_lines: (options.quote ?? 'needed') === 'needed',
      }),
    ).toEqual(cells.map((line) => line.map((cell) => cell.toWellFormed())));
  });
  fc.assert(property, { numRuns: 300 });
});

test.each([0, 1, 2, 3, 6, 7, 15])('rounding to %d digits is that of d3-path', (digits) => {
  const random = seededRandom(digits);
  const [xs, ys] = [() => randomDouble(random), () => (random() - 0.5) * 2000].map((make) =>
    Array.from({ length: 3000 }, make),
  );
  const path = pathRound(digits);
  for (let i = 0; i < xs.length; i++) path.lineTo(xs[i], ys[i]);
  const byCall = built((builder) => {
    for (let i = 0; i < xs.length; i++)
      builder.append('L').appendRounded(xs[i], digits).append(',').appendRounded(ys[i], digits);
  });
  expect(byCall).toBe(`${path}`);
  expect(built((builder) => builder.appendRows(`L%{round}.${digits}f,%{round}.${digits}f`, [xs, ys]))).toBe(
    `${path}`,
  );
});
