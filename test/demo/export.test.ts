import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { carryOut, checkSameBytes } from '../../demo/export/jobs.js';
import * as ours from '../../demo/export/ours.js';
import * as plain from '../../demo/export/plain.js';
import { readRows, tableOf } from '../../demo/export/read-rows.js';
import { scanJson } from '../../demo/export/scan-json.js';

const ROWS = [
  { id: 1, name: 'Café, "Зоя"' },
  { id: 2, name: null },
];
const utf16 = (text) => Buffer.from(text, 'utf16le');

function csvOf(text) {
  const { rows, columns } = readRows(Buffer.from(text));
  const bytes = ours.toCsv(rows, columns);
  checkSameBytes(bytes, plain.toCsv(rows, columns));
  return new TextDecoder().decode(bytes);
}

describe('reading rows', () => {
  it.each([
    ['UTF-8', (text) => Buffer.from(text)],
    ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', (text) => utf16(`\ufeff${text}`)],
    ['UTF-16BE', (text) => utf16(`\ufeff${text}`).swap16()],
    ['UTF-16LE without a mark', utf16],
    ['CRLF and blank lines', (text) => Buffer.from(`\r\n${text.replaceAll('\n', '\r\n\r\n')}\r\n`)],
  ])('takes JSON and NDJSON with %s', (_, save) => {
    const lines = (indent) => ROWS.map((row) => JSON.stringify(row, null, indent)).join('\n');
    for (const text of [JSON.stringify(ROWS), JSON.stringify(ROWS, null, 2), lines(0), lines(2)]) {
      expect(readRows(save(text)).rows).toEqual(ROWS);
    }
  });

  it.each([
    [' \r\n', 'It is empty'],
    ['[]', 'no rows'],
    ['[{}]', 'no columns'],
    ['\nid;name\n1;Ada', 'Line 2 looks like CSV'],
    ['<rows/>', 'Line 1 looks like XML'],
    ['42', 'Line 1 starts with “42”'],
    [Buffer.from('[\n{"a":"café"}]', 'latin1'), /Line 2 is not valid UTF-8.*Windows-1252/],
    [Buffer.from('[\n{"a":"é').subarray(0, -1), /Line 2 is not valid UTF-8.*cut short/],
    ['[\n{"a":1},\n{"a":"b', /ends on line 3.*cut short/],
    ['{"a":1}\r\n{"a":tr\r\n', /ends on line 2.*cut short/],
    ['{"a":1}\n{"a":NaN}\n', 'Line 2 is not valid JSON: it has “NaN}” where a value should be'],
    ['[\n{"a":1},\n]', 'Line 3 is not valid JSON: it has “]” where a value'],
    ["[{'a':1}]", 'where a key in double quotes should be'],
    ['{"a":"b\n{"a":"c"}\n', 'Line 1 has a string that is not closed'],
    ['[{"a":\u00a01}]', 'invisible character U+00A0'],
    ['[\n{"a":[1]},\n7]', 'Row 2, on line 3, is a number'],
    ['{"a":1}\n\n[1]', 'Row 2, on line 3, is an array'],
    ['{"total":1,"data":[{"a":1}]}', 'under “data”'],
    ['{\n"name":"app"\n}', 'one object, and not a list of rows'],
    ['['.repeat(201), 'nested over 200 levels'],
  ])('refusal %# names its cause', (content, message) => {
    expect(() => readRows(Buffer.from(content))).toThrow(message);
  });

  it('refuses a huge file without reading it, and a huge table without writing it', async () => {
    await expect(carryOut({ size: 101e6 })).rejects.toThrow('up to 100 MB');
    expect(() => tableOf(Array.from({ length: 8000 }, (_, i) => ({ [`k${i}`]: i })))).toThrow(
      '8,000 different',
    );
  });

  it('accepts the same arrays as JSON.parse, also after an edit', () => {
    const succeeds = (read) => {
      try {
        return read() !== false;
      } catch {
        return false;
      }
    };
    const edit = fc.constantFrom('', ...'[]{}:,"\\-.0e \t');
    fc.assert(
      fc.property(fc.json(), fc.nat(), fc.nat(1), edit, (json, place, removed, added) => {
        const at = place % json.length;
        const text = `[${json.slice(0, at)}${added}${json.slice(at + removed)}]`;
        expect(succeeds(() => [...scanJson(text)].length === 1)).toBe(
          succeeds(() => JSON.parse(text) && true),
        );
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});

describe('writing CSV', () => {
  it.each([
    ['keys that differ', '[{"a":1},{"b":2},{"c":{"d":[3]},"a":4}]', 'a,b,c\n1,,\n,2,\n4,,"{""d"":[3]}"\n'],
    ['keys of Object.prototype', '{"constructor":1}\n{"__proto__":2}', 'constructor,__proto__\n1,\n,2\n'],
    [
      'long numbers',
      '{"a":9007199254740993,"b":-0.12345678901234567891}',
      'a,b\n9007199254740993,-0.12345678901234567891\n',
    ],
    ['formulas as text', '{"=a":"@b","c":"-5"}', `"'=a",c\n"'@b",-5\n`],
  ])('keeps %s', (_, text, csv) => {
    expect(csvOf(text)).toBe(csv);
  });

  it('gives the same bytes both ways, and a CSV parser gets every row back', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a5.-=＠,"\r\n\t я😀', '\ud800'), maxLength: 4 });
    const row = fc.dictionary(text, fc.oneof(text, fc.jsonValue({ maxDepth: 1 })), {
      minKeys: 1,
      maxKeys: 3,
    });
    fc.assert(
      fc.property(fc.array(row, { minLength: 1 }), (rows) => {
        expect(parse(csvOf(JSON.stringify(rows)))).toHaveLength(rows.length + 1);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it('notices bytes that differ', () => {
    expect(() => checkSameBytes(Uint8Array.of(1, 2), Uint8Array.of(1, 3))).toThrow('byte 1');
    expect(() => checkSameBytes(Uint8Array.of(1), Uint8Array.of(1, 0))).toThrow('byte 1');
  });

  it('gives each side the same number of rounds', async () => {
    const { rowCount, lanes } = await carryOut(50);
    expect([rowCount, ...lanes.map(({ times }) => times.length)]).toEqual([50, 5, 5]);
  });
});
