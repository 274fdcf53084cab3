import { describe, expect, test } from 'vitest';
import { configure, memoryUsage, OutOfMemoryError, StringBuilder, sprintf } from 'wasm-collections';
import { expectNoLeaks, own } from '../../support/leaks.js';
import { isUtf8Of, LARGE } from './samples.js';

expectNoLeaks();

const HUGE = 'a"'.repeat(50_000);
const ROWS = Array.from({ length: 20_000 }, (_, i) => i);
const allow = (bytes) => configure({ memoryLimit: memoryUsage().used + bytes });

/** Each append, and the text that it adds. `other` is a builder of HUGE. */
const APPENDS = {
  'a short string': [(builder) => builder.append('abc'), 'abc'],
  'a wide string': [(builder) => builder.append('abcя'), 'abcя'],
  'a huge string': [(builder) => builder.append(`${HUGE}я`), `${HUGE}я`],
  'an integer': [(builder) => builder.append(12345), '12345'],
  'a double': [(builder) => builder.append(0.125), '0.125'],
  'a builder': [(builder, other) => builder.append(other), HUGE],
  appendLine: [(builder) => builder.appendLine('a'), 'a\n'],
  appendCodePoint: [(builder) => builder.appendCodePoint(0x1f600), '😀'],
  appendFixed: [(builder) => builder.appendFixed(0.5, 3), '0.500'],
  appendFormat: [(builder) => builder.appendFormat('%d%900s', 1, 'я'), `1${'я'.padStart(900)}`],
  'appendFormat of a huge string': [(builder) => builder.appendFormat('%s%s', HUGE, HUGE), HUGE + HUGE],
  appendRows: [(builder) => builder.appendRows('%d,', [ROWS]), `${ROWS.join()},`],
  appendJoin: [(builder) => builder.appendJoin([...ROWS, HUGE]), [...ROWS, HUGE].join()],
  appendRounded: [(builder) => builder.appendRounded(0.125, 2), '0.13'],
  appendHtml: [(builder) => builder.appendHtml`<b>${'я&'.repeat(50)}</b>`, `<b>${'я&amp;'.repeat(50)}</b>`],
  appendCsv: [(builder) => builder.appendCsv([...ROWS, 'я,'].map((n) => [n])), `${ROWS.join('\n')}\n"я,"\n`],
  'appendCsv of one batch': [
    (builder) => builder.appendCsv([['a'.repeat(99)]], { bom: true }),
    `\ufeff${'a'.repeat(99)}\n`,
  ],
  appendJson: [(builder) => builder.appendJson({ ROWS, HUGE }), JSON.stringify({ ROWS, HUGE })],
  appendNdjson: [(builder) => builder.appendNdjson(ROWS), `${ROWS.join('\n')}\n`],
  appendEscaped: [(builder) => builder.appendEscaped(HUGE, 'json'), JSON.stringify(HUGE)],
};

describe.each([
  ['small', 'a'],
  ['narrow', LARGE],
  ['wide', `я${LARGE}`],
])('under a memory limit, a %s builder', (_, start) => {
  test.each(Object.entries(APPENDS))('takes %s whole or not at all', (_, [append, added]) => {
    const other = own(new StringBuilder(HUGE));
    for (const bytes of [0, 100, 5000, 60_000, 350_000]) {
      const { used } = memoryUsage();
      const builder = own(new StringBuilder(start));
      let count = 0;
      allow(bytes);
      expect(() => {
        for (; count < 1e6; count++) append(builder, other);
      }).toThrow(OutOfMemoryError);

      const text = start + added.repeat(count);
      allow(0);
      expect(builder.toString() === text && builder.equals(text)).toBe(true);
      expect(isUtf8Of(builder.toBytes(), text)).toBe(true);
      configure({ memoryLimit: Infinity });
      expect(append(builder, other).toString() === text + added).toBe(true);
      builder.dispose();
      expect(memoryUsage().used).toBe(used);
    }
  });
});

test('every other call that allocates fails cleanly', () => {
  const builder = own(new StringBuilder(HUGE));
  const calls = [
    () => builder.reserve(1e6),
    () => builder.clone(),
    () => builder.setCharCodeAt(0, 0x100),
    () => new StringBuilder(HUGE),
    () => sprintf('%100000d', 1),
  ];
  const { used } = memoryUsage();
  allow(1000);
  for (const call of calls) expect(call).toThrow(OutOfMemoryError);
  expect(memoryUsage().used).toBe(used);
  expect(builder.toString() === HUGE).toBe(true);
});

test('text that is not ASCII is read, indexed and cut with no free memory', () => {
  const text = 'aя😀語'.repeat(20_000);
  const builder = own(new StringBuilder()).appendFormat('%s', text);
  allow(0);
  for (let i = 0; i < 500; i++) {
    const index = (i * 7919) % text.length;
    expect([builder.charCodeAt(index), builder.slice(index, index + 3)]).toEqual([
      text.charCodeAt(index),
      text.slice(index, index + 3),
    ]);
  }
  expect(builder.truncate(50_003).toString() === text.slice(0, 50_003)).toBe(true);
});

test('a long part of text that is not ASCII is read with its pairs cut, and keeps no memory', () => {
  const text = '😀aя語'.repeat(40_000);
  const builder = own(new StringBuilder()).appendFormat('%s', text);
  const { used } = memoryUsage();
  expect(builder.slice(1, -4) === text.slice(1, -4) && builder.toString() === text).toBe(true);
  expect(memoryUsage().used).toBe(used);
});

test('one wide character does not double the rest, and reading in order converts nothing', () => {
  const { used } = memoryUsage();
  const builder = own(new StringBuilder('я')).reserve(1100);
  for (let i = 0; i < 30; i++) builder.append(LARGE);
  const { length } = builder;
  expect(builder.equals(`я${LARGE.repeat(30)}`) && builder.toString().length === length).toBe(true);
  expect(memoryUsage().used - used).toBeLessThan(1.5 * length);
});

test.each(['{"я":', `я${LARGE}`, LARGE])(
  'rows that follow a shorter text are not held twice (%#)',
  (start) => {
    const rows = Array(9000).fill('x'.repeat(97));
    const builder = own(new StringBuilder()).reserve(2000).append(1).append(start);
    expect(builder.length).toBe(1 + start.length);
    allow(1_200_000);
    builder.appendJson(rows).append('}');
    const text = `1${start}${JSON.stringify(rows)}}`;
    expect([builder.length, builder.toString() === text]).toEqual([text.length, true]);
  },
);

test('a nested append that runs out of memory fails the outer one too, even if it is caught', () => {
  const builder = own(new StringBuilder('a'));
  const row = {
    first: 1,
    get second() {
      allow(0);
      expect(() => new StringBuilder().appendJson([1])).toThrow(OutOfMemoryError);
      configure({ memoryLimit: Infinity });
      return 2;
    },
  };
  expect(() => builder.appendJson(row)).toThrow(OutOfMemoryError);
  expect(builder.toString()).toBe('a');
});

test('a full builder can be drained and filled again', () => {
  const builder = own(new StringBuilder());
  allow(50_000);
  for (let round = 0; round < 3; round++) {
    let count = 0;
    expect(() => {
      for (; ; count++) builder.append('я€');
    }).toThrow(OutOfMemoryError);
    expect(count).toBeGreaterThan(10_000);
    expect(isUtf8Of(builder.takeBytes(), 'я€'.repeat(count))).toBe(true);
  }
});

test('what was reserved needs no more memory', () => {
  const builder = own(new StringBuilder()).reserve(100_000);
  allow(0);
  for (let i = 0; i < 20_000; i++) builder.append(1234).append(',');
  expect(builder.toString()).toBe('1234,'.repeat(20_000));
});

test('an impossible capacity is refused', () => {
  const builder = own(new StringBuilder('a'));
  for (const capacity of [2 ** 32 - 1, 2 ** 40])
    expect(() => builder.reserve(capacity)).toThrow(OutOfMemoryError);
  expect(builder.toString()).toBe('a');
});
