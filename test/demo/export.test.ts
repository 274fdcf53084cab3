import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { carryOut, checkSameBytes } from '../../demo/export/jobs.js';
import * as ours from '../../demo/export/ours.js';
import * as plain from '../../demo/export/plain.js';
import { readRows, tableOf } from '../../demo/export/read-rows.js';
import { scanJson } from '../../demo/export/scan-json.js';
import { StandIns } from '../../demo/export/stand-ins.js';

const ROWS = [
  { id: 1, name: 'Café, "Зоя"' },
  { id: 2, name: null },
];
const utf16 = (text) => Buffer.from(text, 'utf16le');

function csvOf(text, choice) {
  const { rows, columns } = readRows(Buffer.from(text), choice).table();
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
      expect(readRows(save(text)).table().rows).toEqual(ROWS);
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
    ['[12345678901234567890]', 'Row 1, on line 1, is a number'],
    ['{"data":[{"a":1},null]}', 'Row 2, in the array at data, is null'],
    ['{"data":[]}', 'no rows'],
    ['{"a":[1,2],"2024":[3]}', '“a” has 2 values, and “2024” has 1 value'],
    ['{\n"name":"app"\n}', 'one object, and not a list of rows'],
    ['['.repeat(201), 'nested over 200 levels'],
  ])('refusal %# names its cause', (content, message) => {
    expect(() => readRows(Buffer.from(content)).table()).toThrow(message);
  });

  it('refuses a huge file without reading it, and a huge table without writing it', async () => {
    await expect(carryOut({ file: { size: 101e6 } })).rejects.toThrow('up to 100 MB');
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
        expect(succeeds(() => [...scanJson(text, new StandIns())].length === 1)).toBe(
          succeeds(() => JSON.parse(text) && true),
        );
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});

describe('a file that is one object', () => {
  it.each([
    ['{"data":{"users":[{"id":1},{"id":2}]}}', 'the array at data.users', 'id\n1\n2\n'],
    ['{"links":[{"rel":"self"}],"items":[{"id":1},{"id":2}]}', 'the array at items', 'id\n1\n2\n'],
    ['{"id":[1,2],"2024":["a",null]}', 'the columns of its one object', 'id,2024\n1,a\n2,\n'],
    ['{"lat":5,"daily":{"day":[1,2],"rain":[0,3]}}', 'the columns at daily', 'day,rain\n1,0\n2,3\n'],
    ['{"n":2,"a":[1,2],"b":[3,4]}', 'the equally long arrays of its one object', 'a,b\n1,3\n2,4\n'],
  ])('%s has its rows in %s, on one line or several', (json, place, csv) => {
    for (const text of [json, json.replaceAll(':', ':\n')]) {
      expect([readRows(Buffer.from(text)).place, csvOf(text)]).toEqual([place, csv]);
    }
  });

  it('offers each thing that could be the rows, and no choice where there is one', () => {
    const text = '{"page":1,"links":[{"rel":"self"}],"items":[{"id":1},{"id":2}]}';
    expect(readRows(Buffer.from(text)).choices).toEqual([
      'the array at items (2 rows)',
      'the array at links (1 row)',
      'the whole object, as one row (1 row)',
    ]);
    expect(csvOf(text, 1)).toBe('rel\nself\n');
    expect(csvOf(text, 2)).toMatch(/^page,links,items\n1,/);
    expect(readRows(Buffer.from('{"data":[{"id":1}]}')).choices).toEqual([]);
  });

  it('is one row if it has no rows in it', () => {
    const text = '{"id":1,"tags":["a"]}';
    expect(readRows(Buffer.from(text)).place).toBe('the whole object, as one row');
    expect(csvOf(text)).toBe('id,tags\n1,"[""a""]"\n');
  });

  it('still offers the choices when the first is refused', async () => {
    const file = new Blob(['{"a":[{"id":1},7],"b":[{"id":2}]}']);
    expect(await carryOut({ file, choice: 0 })).toMatchObject({
      found: { choices: { length: 2 } },
      outcome: expect.stringContaining('Row 2, in the array at a, is a number'),
    });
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
    [
      'numbers beyond a double',
      '{"a":1e400,"b":1.2345678901234567891e5}',
      'a,b\n1e400,1.2345678901234567891e5\n',
    ],
    ['a nested long number', '{"a":{"id":1234567890123456789}}', 'a\n"{""id"":1234567890123456789}"\n'],
    ['the order of keys', '[{"country":"NO","2024":1,"\\u0032023":2}]', 'country,2024,2023\nNO,1,2\n'],
    ['the order of nested keys', '[{"a":{"b":1,"7":2}}]', 'a\n"{""b"":1,""7"":2}"\n'],
    ['keys that look like paths', '[{"a.b":1},{"a":{"b":2}}]', 'a.b,a\n1,\n,"{""b"":2}"\n'],
    ['keys that look like stand-ins', '[{"#0":1,"5":{"#":"2"}}]', '#0,5\n1,"{""#"":""2""}"\n'],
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

  it('writes a nested value as the file has it', () => {
    const key = fc.string({ unit: fc.constantFrom(...'a01#.\\'), maxLength: 2 }).map(JSON.stringify);
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.bigInt(-(10n ** 21n), 10n ** 21n).map(String),
        key,
        tie('array'),
        tie('object'),
      ),
      array: fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items}]`),
      object: fc
        .uniqueArray(fc.tuple(key, tie('value')), { maxLength: 3, selector: ([name]) => name })
        .map((members) => `{${members.map((member) => member.join(':'))}}`),
    }));
    fc.assert(
      fc.property(value, (json) => {
        expect(parse(csvOf(`[{"a":[${json}]}]`))).toEqual([['a'], [`[${json}]`]]);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('notices bytes that differ', () => {
    expect(() => checkSameBytes(Uint8Array.of(1, 2), Uint8Array.of(1, 3))).toThrow('byte 1');
    expect(() => checkSameBytes(Uint8Array.of(1), Uint8Array.of(1, 0))).toThrow('byte 1');
  });

  it('gives each side the same number of rounds', async () => {
    const { rowCount, lanes } = (await carryOut(50)).outcome;
    expect([rowCount, ...lanes.map(({ times }) => times.length)]).toEqual([50, 5, 5]);
  });
});
