import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectNoLeaks } from '../../support/leaks.js';
import { built } from '../text/row-samples.js';
import { read, readCells } from './support.js';

expectNoLeaks();

const DAY_MS = 86_400_000;
const inPattern = (date, more) => ({ type: 'date', date, ...more });
const isoOf = (time) => new Date(time).toISOString();

test('ISO 8601 gives what Date.parse gives', () => {
  const anyTime = fc.oneof(
    fc.integer({ min: -8.64e15, max: 8.64e15 }),
    fc.integer({ min: -4e12, max: 5e12 }),
  );
  const days = Array.from({ length: 3000 }, (_, day) => isoOf(Date.UTC(1896, 0, day)).slice(0, 10));
  const instants = [-8.64e15, 8.64e15, ...fc.sample(anyTime, 3000)].map(isoOf);
  const offsets = ['+05:30', '-08:00', '+00:00', '-23:59'];
  const zoned = instants
    .slice(-1000)
    .filter((text) => text.length === 24)
    .map((text, i) => text.replace('Z', offsets[i % 4]));
  const cells = [...days, ...instants, ...zoned];
  expect(readCells(cells, 'date')).toEqual(cells.map(Date.parse));
});

test.each([
  ['2025-03-04 10:20:30', '2025-03-04T10:20:30Z'],
  [' 2025-03-04t10:20z ', '2025-03-04T10:20Z'],
  ['2025-03', '2025-03-01'],
  ['2025-03-04T24:00:00', '2025-03-05'],
  ['2025-03-04 10:20:30.5+02', '2025-03-04T08:20:30.500Z'],
  ['2025-03-04 10:20:30,25 -0130', '2025-03-04T11:50:30.250Z'],
  ['1969-12-31 23:59:59.999999 UTC', '1969-12-31T23:59:59.999Z'],
  ['1900-01-01 00:00:00-00:44:30', '1900-01-01T00:44:30Z'],
  ['20250304T102030+0100', '2025-03-04T09:20:30Z'],
  ['0044-03-15 BC', '-000043-03-15'],
  ['0001-02-29 12:00:00+00 BC', '0000-02-29T12:00Z'],
  ['12025-03-04', '+012025-03-04'],
])('%j is %s', (cell, iso) => {
  expect(readCells([cell], 'date')).toEqual([Date.parse(iso)]);
});

test('empty cells, and the infinite dates of PostgreSQL', () => {
  const zoned = { type: 'date', timeZone: 'Asia/Tokyo' };
  expect(readCells(['', 'infinity', '-infinity'], zoned)).toEqual([NaN, Infinity, -Infinity]);
  expect(readCells([' '], { ...zoned, missing: 5 })).toEqual([5]);
});

test.each([
  ...[
    '03/04/2025',
    '2025/03/04',
    '25-03-04',
    '2025-3-4',
    '20250304',
    '45720',
    '2025',
    '4 Mar 2025',
    '2025-03-04T',
  ],
  ...[
    '2025-03-04 10',
    '2025-03-04 1:20',
    '2025-03-04 10:20 PM',
    '2025-03-04 10:20:30.',
    '2025-03-04 10:20+1',
  ],
  ...['2025-03-04 10:20+01:60', '2025-03-04 10:20 CET', '2025-03-04x', '0000-01-01 BC', 'infinity2'],
])('%j needs a pattern', (cell) => {
  expect(readCells([cell], 'date')).toMatch(/is not an ISO 8601 date.*date: /);
});

test.each([
  ...[
    '2025-02-29',
    '1900-02-29',
    '2025-04-31',
    '2025-13-01',
    '2025-00-10',
    '2025-01-00',
    '2025-03-04 24:00:01',
  ],
  ...['2025-03-04 10:60', '2025-03-04 23:59:60', '+275760-09-13T00:00:00.001Z', '-999999-01-01'],
])('%j does not exist', (cell) => {
  expect(readCells([cell], 'date')).toContain('no date or time that exists');
});

test.each([
  ['dd/MM/yyyy', '03/04/2025', '2025-04-03'],
  ['MM/dd/yyyy HH:mm', '3/4/2025 9:05', '2025-03-04T09:05Z'],
  ['yyyyMMddHHmmssSSS', '20250304102030007', '2025-03-04T10:20:30.007Z'],
  [" yyyy'年'MM'月'dd'日' ", '2025年3月4日', '2025-03-04'],
  ["dd.MM.yyyy 'at' HH XXX", '4.3.2025 at 10 +01:00', '2025-03-04T09:00Z'],
  ['HH:mm', '10:20', '1970-01-01T10:20Z'],
  ['yyyy yyyy-MM', '2025 2025-03', '2025-03-01'],
])('in the pattern %j, %j is %s', (pattern, cell, iso) => {
  expect(readCells([cell], inPattern(pattern))).toEqual([Date.parse(iso)]);
});

test.each([
  ['dd/MM/yyyy', '3/4/25', /does not match the pattern "dd\/MM\/yyyy"/],
  ['dd/MM/yyyy', '3/4/2025 10:20', /does not match/],
  ['yyyyMMdd', '2025111', /does not match/],
  ['ss.SSS', '1.5', /does not match/],
  ['yyyy yyyy', '2025 2026', /does not match/],
  ['dd/MM/yyyy', '12/31/2025', /no date or time that exists, in the pattern/],
])('in the pattern %j, %j is refused', (pattern, cell, message) => {
  expect(readCells([cell], inPattern(pattern))).toMatch(message);
});

describe('a time zone', () => {
  test.each([
    'Europe/Berlin',
    'America/St_Johns',
    'Australia/Lord_Howe',
    'Pacific/Apia',
    'Africa/Monrovia',
    'local',
  ])('%s undoes what Intl does, across its changes of offset', (timeZone) => {
    const fields = {
      year: 'numeric',
      month: 'numeric',
      day: 'numeric',
      hour: 'numeric',
      minute: 'numeric',
      second: 'numeric',
    };
    const format = new Intl.DateTimeFormat('en-US', {
      ...fields,
      hourCycle: 'h23',
      timeZone: timeZone === 'local' ? undefined : timeZone,
    });
    const times = Array.from({ length: 9000 }, (_, i) => Date.UTC(2011, 2, 1) + i * 3_301_000);
    times.push(...Array.from({ length: 300 }, (_, i) => Date.UTC(1965, 0, 1) + i * 11 * DAY_MS));
    const cells = times.map((time) => format.format(time).replace(/\s/g, ' '));
    const [earlier, later] = ['earlier', 'later'].map((disambiguation) =>
      readCells(cells, inPattern('MM/dd/yyyy, HH:mm:ss', { timeZone, disambiguation })),
    );
    expect(times.filter((time, i) => time !== earlier[i] && time !== later[i])).toEqual([]);
    const isRight = (time, i) => time === times[i] || format.format(time) === format.format(times[i]);
    expect([earlier.every(isRight), later.every(isRight)]).toEqual([true, true]);
  });

  test.each([
    [
      '2025-10-26 02:30',
      /^Line 3, .* occurs twice.*disambiguation/,
      '2025-10-26T00:30Z',
      '2025-10-26T01:30Z',
    ],
    [
      '2025-03-30 02:30',
      /^Line 3, .* never occurs.*disambiguation/,
      '2025-03-30T00:30Z',
      '2025-03-30T01:30Z',
    ],
  ])('%s in Berlin is not guessed', (cell, message, earlier, later) => {
    const column = { type: 'date', timeZone: 'Europe/Berlin' };
    expect(readCells([`${cell}+01`, cell], column)).toMatch(message);
    expect(readCells([cell], { ...column, disambiguation: 'earlier' })).toEqual([Date.parse(earlier)]);
    expect(readCells([cell], { ...column, disambiguation: 'later' })).toEqual([Date.parse(later)]);
  });

  test('a day starts at its first instant, also if its midnight is skipped or repeated', () => {
    const dayIn = (timeZone, day) => isoOf(readCells([day], { type: 'date', timeZone })[0]);
    expect(dayIn('America/Sao_Paulo', '2018-11-04')).toBe('2018-11-04T03:00:00.000Z');
    expect(dayIn('America/Havana', '2023-11-05')).toBe('2023-11-05T04:00:00.000Z');
  });

  test.each([
    [undefined, 'Africa/Monrovia'],
    ['dd.MM.yyyy HH:mm:ss,SSS XXX', 'America/St_Johns'],
    ['yyyyMMddHHmmssSSS', 'UTC'],
  ])("the writer's dates in %j and %s read back", (date, timeZone) => {
    const times = fc.sample(
      fc.oneof(fc.integer({ min: -8.6e15, max: 8.6e15 }), fc.integer({ min: -4e12, max: 4e12 })),
      300,
    );
    const text = built((builder) =>
      builder.appendCsv(
        times.map((time) => ({ at: new Date(time) })),
        { date, timeZone },
      ),
    );
    expect(read(text, { columns: { at: inPattern(date, { timeZone }) } }).at).toEqual(times);
  });
});
