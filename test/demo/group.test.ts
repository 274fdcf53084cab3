import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { columnsOf } from '../../demo/group/columns.js';
import { compare } from '../../demo/group/comparison.js';
import { carryOut } from '../../demo/group/jobs.js';
import { salesCsv } from '../../demo/group/sales.js';
import { totalsOf } from '../../demo/group/totals.js';

const CLEAN = 'id,city,price\n1,Köln,9.5\n2,"Lima\n""Sur""",4\n3,Köln,1.25\n4,Oslo,\n';
const TOP = [
  ['Köln', 10.75],
  ['Lima\n"Sur"', 4],
  ['Oslo', 0],
];
const ignore = () => {};
const fileOf = (content) => new Blob([content]);
const query = (options = {}) => ({ by: 'city', sum: 'price', options });

describe.each([
  ['a clean file', CLEAN, {}],
  ['semicolons and decimal commas', CLEAN.replaceAll(',', ';').replaceAll('.', ','), {}],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16(), {}],
  ['Windows-1252', Buffer.from(CLEAN, 'latin1'), { encoding: 'windows-1252' }],
  ['a title', `Sales\n\n${CLEAN}`, { skipLines: 2 }],
])('%s', (_, content, options) => {
  const file = fileOf(content);

  it('gives its columns and totals', async () => {
    expect(await columnsOf(file, options)).toEqual({
      names: ['id', 'city', 'price'],
      by: 'city',
      sum: 'price',
    });
    expect((await totalsOf(file, query(options), ignore)).top).toEqual(TOP);
  });

  it('is raced, since uDSV gives the same totals', async () => {
    const { lanes, timedBytes } = await compare(file, query(options), ignore);
    expect([timedBytes, ...lanes.map(({ times }) => times.length)]).toEqual([file.size, 5, 5]);
  });
});

describe('the columns', () => {
  it("come in the file's order, and a file without numbers has its rows counted", async () => {
    expect(await columnsOf(fileOf('land,2024,2023\nNO,a,b\n'), {})).toEqual({
      names: ['land', '2024', '2023'],
      by: 'land',
      sum: undefined,
    });
  });

  it('suggest no date, and a column of numbers even if it has a stray word', async () => {
    const file = fileOf(
      'day,city,price,n\n04.03.2025,Oslo,1.5,1\n04.03.2025,Lima,n/a,1\n05.03.2025,Rome,2,1\n',
    );
    expect(await columnsOf(file, {})).toMatchObject({ by: 'city', sum: 'price' });
    await expect(totalsOf(file, query(), ignore)).rejects.toThrow(
      'Line 3, column "price": "n/a" is not a number',
    );
  });

  it.each([
    ['', 'It is empty'],
    ['a,b\n', 'no rows below its header'],
    ['PK\x03\x04', 'zip archive'],
    ['Sales\ncity,price\nOslo,1\n', 'skipLines'],
  ])('refusal %# names its cause', async (content, message) => {
    await expect(columnsOf(fileOf(content), {})).rejects.toThrow(message);
  });

  it('are not read from a huge file', async () => {
    await expect(carryOut({ job: 'columns', file: { size: 501e6 } })).rejects.toThrow('up to 500 MB');
  });
});

describe('the totals', () => {
  it('are those of a Map, with the highest first and ties by name, in the bars and in the download', async () => {
    const city = fc.string({ unit: fc.constantFrom(...'ab,"я😀', 'c\n'), maxLength: 2 });
    const rows = fc.array(fc.tuple(city, fc.integer({ min: -2, max: 2 })), { minLength: 1, size: 'medium' });
    await fc.assert(
      fc.asyncProperty(rows, fc.constantFrom('price', undefined), async (sales, sum) => {
        const sums = new Map();
        for (const [name, price] of sales) sums.set(name, (sums.get(name) ?? 0) + (sum ? price : 1));
        const expected = [...sums].sort(([a, x], [b, y]) => y - x || (a < b ? -1 : 1));
        const file = fileOf(stringify([['city', 'price'], ...sales]));
        const { groupCount, top, csv } = await totalsOf(file, { ...query(), sum }, ignore);
        expect([groupCount, top]).toEqual([sums.size, expected.slice(0, 12)]);
        expect(parse(await csv.text()).slice(1)).toEqual(expected.map((row) => row.map(String)));
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  it('cover every row of a made file, and report their progress', async () => {
    const shares = [];
    const report = ({ share }) => share !== undefined && shares.push(share);
    const { top } = await totalsOf(salesCsv(120_001, ignore), { by: 'product', options: {} }, report);
    expect(top.reduce((sum, [, count]) => sum + count, 0)).toBe(120_001);
    expect(shares.map(Math.round)).toEqual([0, 1]);
  });
});

describe('the race', () => {
  const ROWS = 'city,price\n12" tray,1\n';

  it.each([
    ['LF', (text) => Buffer.from(text)],
    ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ])('takes whole rows from the start of a large file, with %s', async (_, save) => {
    const start = `${ROWS}"a""\nb\nc`;
    const { timedBytes } = await compare(fileOf(save(`${start}",2\n`)), query(), ignore, save(start).length);
    expect(timedBytes).toBe(save(ROWS).length);
  });

  it.each([
    ['thousands', 'city,price\nOslo,"1,250.5"\n'],
    ['a last line of spaces', 'city,price,id\nOslo,1,1\n  '],
  ])('is not run if uDSV misreads %s', async (_, content) => {
    expect(await compare(fileOf(content), query(), ignore)).toEqual({
      reason: expect.stringContaining('other totals'),
    });
  });
});
