// Holds the tables of docs/switching.md against the libraries themselves.
import { stringify } from 'csv-stringify/sync';
import * as hono from 'hono/html';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { html, parseCsv, raw, StringBuilder, toRows } from 'wasm-collections';

const csv = (rows, options) => new StringBuilder().appendCsv(rows, options).toString();
const ROWS = [{ id: 1, name: 'Miller, "M"', city: 'Oslo' }];

describe('csv-stringify', () => {
  const columns = ['id', { key: 'a.b', header: 'B' }];

  test.each([
    [ROWS, { header: false }, { header: false }],
    [[{ id: 1, a: { b: 2 } }], { columns }, { columns }],
    [ROWS, { delimiter: ';', bom: true }, { delimiter: ';', bom: true }],
    [ROWS, { record_delimiter: 'windows' }, { newline: '\r\n' }],
    [ROWS, { quoted_string: true }, { quote: 'strings' }],
    [ROWS, { quoted: true }, { quote: 'all' }],
    [[{ a: '=1' }], {}, { defuseFormulas: false }],
    [[{ a: true }], { cast: { boolean: () => 'y' } }, { columns: [{ key: 'a', format: () => 'y' }] }],
  ])('writes %j with %j as we do with %j', (rows, theirs, ours) => {
    expect(csv(rows, ours)).toBe(stringify(rows, { header: true, ...theirs }));
  });

  test.each([
    [[new Date(5), true, false], {}, {}, '5,1,\n', '1970-01-01T00:00:00.005Z,true,false\n'],
    [['=1', '-5'], { escape_formulas: true }, {}, "'=1,'-5\n", `"'=1",-5\n`],
    [['', null], { quoted: true }, { quote: 'all' }, ',\n', '"",\n'],
  ])('differs from us on %j', (row, theirs, ours, theirText, ourText) => {
    expect([stringify([row], theirs), csv([row], ours)]).toEqual([theirText, ourText]);
  });
});

describe('Papa Parse', () => {
  test.each([
    ['a,b\n1.5,x', { dynamicTyping: true }, { columns: { a: 'f64', b: 'string' } }],
    [
      'A a,b\n1,x',
      { transformHeader: (name) => name.at(-1) },
      { columns: { a: { type: 'string', header: 'A a' }, b: 'string' } },
    ],
    ['a:b\n1:x', { delimiter: ':' }, { delimiter: ':' }],
    ['Title\na,b\n1,x', { skipFirstNLines: 1 }, { skipLines: 1 }],
    ['a,b\n\n,\n1,x\n', { skipEmptyLines: 'greedy' }, {}],
  ])('reads %j with %j as we do with %j', (text, theirs, ours) => {
    expect([...toRows(parseCsv(text, ours))]).toEqual(Papa.parse(text, { header: true, ...theirs }).data);
  });

  test.each([
    [ROWS, { columns: ['city', 'id'], delimiter: ';' }, { columns: ['city', 'id'], delimiter: ';' }],
    [ROWS, { quotes: true, header: false }, { quote: 'all', header: false }],
    [[{ a: '=1' }], { escapeFormulae: true }, {}],
  ])('writes %j with %j as we do with %j', (rows, theirs, ours) => {
    expect(csv(rows, { newline: '\r\n', ...ours })).toBe(`${Papa.unparse(rows, theirs)}\r\n`);
  });
});

describe('hono/html', () => {
  test('renders components, arrays and raw markup as we do', () => {
    const page = (html, raw) =>
      String(
        html`<ul>${['<a>', `"b'`].map((text) => html`<li title="${text}">${text}</li>`)}</ul>${raw('<hr>')}`,
      );
    expect(page(html, raw)).toBe(page(hono.html, hono.raw));
  });

  test.each([true, false])('renders a part and an attribute that are %s as our forms do', (on) => {
    expect(String(html`<input ?checked=${on}>${on ? 'a' : null}`)).toBe(
      String(hono.html`<input ${on ? 'checked' : ''}>${on && 'a'}`),
    );
  });

  test('takes values that we refuse or write otherwise', () => {
    expect([String(hono.html`${false}`), String(html`${false}`)]).toEqual(['', 'false']);
    expect(() => String(html`<a id=${1}>`)).toThrow(SyntaxError);
    for (const value of [Promise.resolve('a'), new Date(0)])
      expect(() => String(html`${value}`)).toThrow(TypeError);
  });
});
