// What other people's parsers make of the same files.
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { expectNoLeaks } from '../../support/leaks.js';
import { anyFile } from './files.js';
import { encode, read } from './support.js';

expectNoLeaks();

test('csv-parse and Papa Parse find the same cells', () => {
  const property = fc.property(anyFile, ({ text, delimiter, newline }) => {
    const columns = Object.values(read(encode(text), { header: false, delimiter }));
    const rows = columns[0].map((_, row) => columns.map((column) => column[row]));
    expect(rows).toEqual(parse(text, { delimiter, record_delimiter: newline, relax_quotes: true }));
    expect(rows).toEqual(Papa.parse(text, { delimiter, newline, skipEmptyLines: true }).data);
  });
  fc.assert(property, { numRuns: 400 });
});
