// What `appendCsv` writes reads back.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCsv } from 'wasm-collections';
import { expectNoLeaks } from '../../support/leaks.js';
import { VALUES } from '../../support/values.js';
import { anyDialect, anyRows, built, linesOf, textOfCell } from '../text/row-samples.js';
import { encode, read } from './support.js';

expectNoLeaks();

test('every cell, in every dialect', () => {
  const property = fc.property(anyRows, anyDialect, (rows, dialect) => {
    // Without a BOM, U+FEFF in the first cell would pass for one.
    const options = { ...dialect, bom: true };
    const delimiter = options.delimiter ?? ',';
    const cells = linesOf(rows, options).map((line) => line.map((value) => textOfCell(value, options)));
    // A row that is written as only delimiters counts as blank, and so does a first line of spaces.
    fc.pre(cells.every((line, i) => (i > 0 && line.length === 1) || line.some((cell) => cell.trim() !== '')));
    const bytes = encode(built((builder) => builder.appendCsv(rows, options)));
    const columns = Object.values(read(bytes, { header: false, delimiter }));
    const wellFormed = cells.map((line) => line.map((cell) => cell.toWellFormed()));
    expect(columns[0].map((_, row) => columns.map((column) => column[row]))).toEqual(wellFormed);
  });
  fc.assert(property, { numRuns: 500 });
});

test('every type, in every dialect, and with no option where the delimiter is a usual one', () => {
  const anyRow = fc.record({
    name: VALUES.string.map((text) => text.toWellFormed()),
    price: VALUES.f64.map((value) => value + 0),
    count: VALUES.i32,
    size: VALUES.u32,
    id: VALUES.i64,
    at: fc.option(fc.date({ noInvalidDate: true })),
  });
  const columns = { name: 'string', price: 'f64', count: 'i32', size: 'u32', id: 'i64', at: 'date' };
  const property = fc.property(fc.array(anyRow, { minLength: 1 }), anyDialect, (rows, dialect) => {
    const { header, delimiter = ',', newline, decimal, bom, quote } = dialect;
    const options = {
      header,
      delimiter,
      newline,
      decimal,
      bom: bom || header === false,
      quote,
      defuseFormulas: false,
    };
    const all = [{ name: 'x', price: 0.5, count: 0, size: 0, id: 0n, at: null }, ...rows];
    const text = built((builder) => builder.appendCsv(all, options));
    const isFound = header !== false && ',;\t|'.includes(delimiter);
    const table = read(text, isFound ? { columns } : { columns, header, delimiter });
    const valuesOf = (name) => all.map((row) => (name === 'at' ? (row.at?.getTime() ?? NaN) : row[name]));
    expect(table).toEqual(Object.fromEntries(Object.keys(columns).map((name) => [name, valuesOf(name)])));
  });
  fc.assert(property, { numRuns: 300 });
});

test('a table goes back to the writer as it is', () => {
  const text = 'city,price,placed\n"Oslo, NO",1.5,04.03.2025\nZürich,NaN,\n';
  const placed = { date: 'dd.MM.yyyy' };
  const table = parseCsv(text, {
    columns: { city: 'string', price: 'f64', placed: { type: 'date', ...placed } },
  });
  expect(
    built((builder) =>
      builder.appendCsv(table, { columns: ['city', 'price', { key: 'placed', ...placed }] }),
    ),
  ).toBe(text);
  for (const other of [text, 'bytes,starts,ends\n1,2,3\n'])
    expect(built((builder) => builder.appendCsv(parseCsv(other)))).toBe(other);
});
