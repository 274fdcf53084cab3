import { expect, test } from 'vitest';
import { expectNoLeaks } from '../../../support/leaks.js';
import { built } from '../row-samples.js';
import { seededRandom } from '../samples.js';

expectNoLeaks();

const DAY = 86_400_000;
const csv = (rows, options) => built((builder) => builder.appendCsv(rows, { header: false, ...options }));
const cell = (value, options) => csv([[value]], options).slice(0, -1);
const linesFor = (times, options) =>
  csv({ times: times.map((time) => new Date(time)) }, options)
    .split('\n')
    .slice(0, -1);

/** The wall clock as `yyyy-MM-dd HH:mm:ss`. It asks for no offset, which is all that the package asks for. */
function wallClockIn(timeZone) {
  const two = '2-digit';
  const fields = { year: 'numeric', month: two, day: two, hour: two, minute: two, second: two };
  const format = new Intl.DateTimeFormat('en-US', { timeZone, hourCycle: 'h23', ...fields });
  return (time) => {
    const [month, day, year, hour, minute, second] = format.format(time).match(/\d+/g);
    return `${year}-${month}-${day} ${hour}:${minute}:${second}`;
  };
}

/** The first millisecond of each new offset. */
function changesOf(wallClock, firstYear, lastYear) {
  const offsetAt = (time) =>
    Date.parse(`${wallClock(time).replace(' ', 'T')}Z`) - Math.floor(time / 1000) * 1000;
  const changes = [];
  const step = 20 * DAY;
  let before = offsetAt(Date.UTC(firstYear));
  for (let time = Date.UTC(firstYear); time < Date.UTC(lastYear); time += step) {
    const after = offsetAt(time + step);
    let [early, late] = [time, time + step];
    while (before !== after && late - early > 1) {
      const middle = Math.floor((early + late) / 2);
      if (offsetAt(middle) === before) early = middle;
      else late = middle;
    }
    if (before !== after) changes.push(late);
    before = after;
  }
  return changes;
}

// Half and quarter hours, skipped days, offsets with seconds, negative and double summer time, and Ramadan.
test.each([
  ...['Europe/Berlin', 'Europe/Dublin', 'America/New_York', 'America/St_Johns', 'America/Sao_Paulo'],
  ...['Australia/Lord_Howe', 'Pacific/Apia', 'Pacific/Kiritimati', 'Asia/Kathmandu', 'Africa/Monrovia'],
  ...['Africa/Casablanca', 'Antarctica/Troll'],
])('%s agrees with Intl around each change of its offset', (timeZone) => {
  const wallClock = wallClockIn(timeZone);
  const changes = changesOf(wallClock, 1880, 2040);
  expect(changes.length).toBeGreaterThan(1);
  const times = changes.flatMap((time) =>
    [DAY, -DAY, 0, -1, 1, -3_600_000, 3_599_999].map((by) => time + by),
  );
  expect(linesFor(times, { timeZone, date: 'yyyy-MM-dd HH:mm:ss' })).toEqual(times.map(wallClock));
  const instantOf = (iso) => {
    const [hours, minutes = 0, seconds = 0] = iso.slice(24).split(':').map(Number);
    return (
      Date.parse(`${iso.slice(0, 23)}Z`) -
      (iso[23] === '-' ? -1000 : 1000) * (3600 * hours + 60 * minutes + seconds)
    );
  };
  expect(linesFor(times, { timeZone }).map(instantOf)).toEqual(times);
});

test('every zone, and the local one, agrees with Intl at any time', () => {
  const random = seededRandom(1);
  for (const timeZone of [...Intl.supportedValuesOf('timeZone'), 'local']) {
    const times = Array.from({ length: 40 }, () => Math.floor((random() * 200 - 110) * 365 * DAY));
    const expected = times.map(wallClockIn(timeZone === 'local' ? undefined : timeZone));
    expect(linesFor(times, { timeZone, date: 'yyyy-MM-dd HH:mm:ss' }), timeZone).toEqual(expected);
  }
});

test('more days than are cached, and the first and last time values', () => {
  const times = Array.from({ length: 70_000 }, (_, day) => day * DAY);
  const hours = linesFor([...times, ...times.slice(0, 9)], { timeZone: 'Asia/Tokyo', date: 'HH' });
  expect(new Set(hours)).toEqual(new Set(['09']));
  expect(linesFor([8.64e15, -8.64e15], { timeZone: 'Etc/GMT-14' })).toEqual([
    '+275760-09-13T14:00:00.000+14:00',
    '-271821-04-20T14:00:00.000+14:00',
  ]);
  expect(cell(new Date(-8.64e15), { timeZone: 'Etc/GMT+12' })).toBe('-271821-04-19T12:00:00.000-12:00');
});

test.each([
  ['dd.MM.yyyy HH:mm:ss.SSS XXX', '05.03.2024 07:08:09.012 Z'],
  ['yyyyMMddHHmmss', '20240305070809'],
  ['yyyy年MM月dd日 😀', '2024年03月05日 😀'],
  ["HH 'o''clock' ''yyyy''", "07 o'clock '2024'"],
  ['dd, MM', '"05, 03"'],
  ['mm"ss', '"08""09"'],
  [`${'"'.repeat(198)}dd`, `"${'""'.repeat(198)}05"`],
  [`${'語'.repeat(198)}dd`, `${'語'.repeat(198)}05`],
])('the pattern %s', (date, expected) => {
  expect(cell(new Date('2024-03-05T07:08:09.012Z'), { date })).toBe(expected);
});

test('a column has its own pattern and zone, and with a pattern takes numbers as times', () => {
  const columns = [
    'a',
    { key: 'a', timeZone: 'UTC' },
    { key: 'a', date: 'dd HH XXX' },
    { key: 'n', date: 'yyyy HH:mm:ss.SSS', timeZone: 'UTC' },
    { key: 'n', timeZone: 'UTC' },
  ];
  const rows = [-1.5, NaN, 1000n, null, '2024-01-01'].map((n) => ({ a: new Date(0), n }));
  expect(csv(rows, { columns, date: 'HH:mm', timeZone: 'Asia/Kolkata', nullText: '-' }).split('\n')).toEqual([
    '05:30,00:00,01 05 +05:30,1969 23:59:59.999,-1.5',
    '05:30,00:00,01 05 +05:30,-,NaN',
    '05:30,00:00,01 05 +05:30,1970 00:00:01.000,1000',
    '05:30,00:00,01 05 +05:30,-,-',
    '05:30,00:00,01 05 +05:30,2024-01-01,2024-01-01',
    '',
  ]);
  expect(csv({ t: Float64Array.of(DAY) }, { columns: [{ key: 't', date: 'dd' }] })).toBe('02\n');
  for (const t of [Infinity, 8.64e15 + 1, new Date(NaN)]) {
    expect(() => csv([{ t: 0 }, { t }], { columns: [{ key: 't', date: 'dd' }] })).toThrow(
      /column "t" of the row at index 1/,
    );
  }
});

test('the longest patterns, in as many columns as may have their own', () => {
  const patterns = Array.from({ length: 100 }, (_, n) => `${String.fromCharCode(0x4e00 + n).repeat(198)}dd`);
  const columns = [...patterns.map((date) => ({ key: 0, date })), { key: 1, timeZone: 'Asia/Tokyo' }];
  const long = '語'.repeat(200);
  expect(csv([[0, new Date(0)]], { columns, nullText: long, nanText: long })).toBe(
    `${patterns.map((date) => date.replace('dd', '01'))},1970-01-01T09:00:00.000+09:00\n`,
  );
});
