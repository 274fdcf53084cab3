import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DisposedError, memoryUsage, StringBuilder } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { anyText, ESCAPES, isUtf8Of, LARGE } from '../samples.js';

expectNoLeaks();

const printable = fc.oneof(
  { weight: 4, arbitrary: anyText },
  fc.integer(),
  fc.double(),
  fc.bigInt(),
  fc.boolean(),
);
const share = fc.integer({ min: 0, max: 1000 }).map((n) => n / 1000);
const step = (act, ...inputs) =>
  fc.tuple(...inputs).map((values) => (builder, text) => act(builder, text, ...values));
const appending = (act, expected, ...inputs) =>
  step(
    (builder, text, ...values) => {
      expect(act(builder, ...values)).toBe(builder);
      return text + expected(...values);
    },
    ...inputs,
  );

/** Each step changes the builder, and returns what the same change makes of the string. */
const STEPS = [
  ...Array(5).fill(appending((builder, value) => builder.append(value), String, printable)),
  appending(
    (builder, value) => builder.appendLine(value),
    (value) => `${value}\n`,
    printable,
  ),
  appending(
    (builder) => builder.appendLine(),
    () => '\n',
  ),
  appending((builder, code) => builder.appendCodePoint(code), String.fromCodePoint, fc.nat(0x10ffff)),
  appending(
    (builder, x, n) => builder.appendFixed(x, n),
    (x, n) => x.toFixed(n),
    fc.double(),
    fc.nat(100),
  ),
  appending(
    (builder, text) => builder.append(own(new StringBuilder(text)).append(text)),
    (text) => text + text,
    anyText,
  ),
  appending(
    (builder, value, n) => builder.appendFormat('[%s|%5d]', value, n),
    (value, n) => `[${value}|${String(n).padStart(5)}]`,
    printable,
    fc.integer(),
  ),
  appending(
    (builder, values) => builder.appendRows('%s;', [values]),
    (values) => values.map((value) => `${value};`).join(''),
    fc.array(printable, { maxLength: 4 }),
  ),
  appending(
    (builder, values, separator) => builder.appendJoin(values, separator),
    (values, separator) => values.join(separator),
    fc.array(printable, { maxLength: 4 }),
    anyText,
  ),
  appending(
    (builder, text, kind) => builder.appendEscaped(text, kind),
    (text, kind) => ESCAPES[kind](text),
    anyText,
    fc.constantFrom('html', 'json', 'csv'),
  ),
  appending(
    (builder, value) => builder.appendJson([value]),
    (value) => JSON.stringify([value]),
    anyText,
  ),
  appending(
    (builder, value) => builder.appendHtml`<b>${value}</b>`,
    (value) => `<b>${ESCAPES.html(`${value}`)}</b>`,
    printable,
  ),
  step((builder, text) => (builder.append(builder) ? text + text : '')),
  step((builder, text) => (builder.clear() ? '' : text)),
  step((builder, text, capacity) => (builder.reserve(capacity) ? text : ''), fc.nat(5000)),
  step((builder, text, part) => {
    builder.truncate(Math.round(text.length * part));
    return text.slice(0, Math.round(text.length * part));
  }, share),
  step(
    (builder, text, part, code) => {
      if (text === '') return text;
      const index = Math.floor((text.length - 1) * part);
      builder.setCharCodeAt(index, code);
      return text.slice(0, index) + String.fromCharCode(code) + text.slice(index + 1);
    },
    share,
    fc.oneof(fc.nat(255), fc.nat(0xffff)),
  ),
  step((builder, text) => {
    const kept = /[\ud800-\udbff]$/.test(text) ? text.slice(-1) : '';
    expect(isUtf8Of(builder.takeBytes(), text.slice(0, text.length - kept.length))).toBe(true);
    return kept;
  }),
];

test('any sequence of changes gives what a string would', () => {
  const steps = fc.array(fc.tuple(fc.oneof(...STEPS), share, share), { maxLength: 25, size: 'max' });
  const property = fc.property(steps, (changes) => {
    const builder = own(new StringBuilder());
    let text = '';
    for (const [change, from, to] of changes) {
      text = change(builder, text);
      const [start, end] = [from, to].map((part) => (part - 0.5) * 2.2 * text.length);
      expect(builder.length).toBe(text.length);
      expect(builder.slice(start, end) === text.slice(start, end)).toBe(true);
      expect(builder.charCodeAt(start)).toBe(text.charCodeAt(start));
    }
    const copy = own(builder.clone());
    expect(isUtf8Of(builder.toBytes(), text)).toBe(true);
    expect(builder.equals(copy) && copy.equals(text)).toBe(true);
    expect(builder.hashCode()).toBe(own(new StringBuilder(text)).hashCode());
    expect(builder.toString() === text).toBe(true);
  });
  fc.assert(property, { numRuns: 200 });
});

describe.each([
  ['a small builder', ''],
  ['a builder that has not stored its text yet', 'x'.repeat(2000)],
  ['a narrow builder', LARGE],
  ['a wide builder', `${LARGE}я`],
])('%s', (_, start) => {
  const create = () => own(new StringBuilder(start));

  test('keeps NUL, a BOM, lone surrogates and every byte value', () => {
    const bytes = String.fromCharCode(...Array(256).keys());
    for (const text of ['a\0b', '\ufeffa', '\ude00\ud83d', bytes]) {
      expect(create().append(text).toString()).toBe(start + text);
      expect(own(new StringBuilder(text + start)).toString()).toBe(text + start);
      expect(isUtf8Of(own(new StringBuilder(text + start)).toBytes(), text + start)).toBe(true);
    }
  });

  test('joins a pair that is split over two appends', () => {
    for (const rest of ['', LARGE]) {
      const builder = create().append('\ud83d').append(`\ude00${rest}`);
      expect([...builder.toBytes().subarray(-4 - rest.length)].slice(0, 4)).toEqual([0xf0, 0x9f, 0x98, 0x80]);
      expect(builder.toString()).toBe(`${start}😀${rest}`);
    }
  });

  test('takeBytes holds back a high surrogate', () => {
    const builder = create().append('a\ud83d');
    expect(isUtf8Of(builder.takeBytes(), `${start}a`)).toBe(true);
    expect(isUtf8Of(builder.append('\ude00').takeBytes(), '😀')).toBe(true);
    expect(builder.takeBytes()).toEqual(new Uint8Array());
  });

  test('toBytes and clone are copies', () => {
    const builder = create().append('abc');
    const [bytes, copy] = [builder.toBytes(), own(builder.clone())];
    builder.setCharCodeAt(0, 33).append(LARGE.repeat(100));
    expect(bytes.buffer.byteLength).toBe(bytes.length);
    expect(isUtf8Of(bytes, `${start}abc`)).toBe(true);
    expect(copy.toString()).toBe(`${start}abc`);
  });

  test('iterates by code point, both ways', () => {
    const text = `${start}\ude00a😀\ud83d😀\ud83d`;
    const builder = own(new StringBuilder(text));
    expect([...builder]).toEqual([...text]);
    expect([...builder.reversed()]).toEqual([...text].reverse());
  });

  test('an iterator follows a truncation, and stays done', () => {
    const builder = create().append('abcd');
    const backwards = builder.reversed();
    expect(backwards.next().value).toBe('d');
    builder.truncate(start.length + 1);
    expect(backwards.next().value).toBe('a');
    const forwards = builder.clear()[Symbol.iterator]();
    expect(forwards.next().done).toBe(true);
    builder.append('a');
    expect(forwards.next().done).toBe(true);
  });

  test('tells different texts apart', () => {
    const builder = create().append('ab');
    for (const other of [create().append('ac'), create().append('ab\0')]) {
      expect(builder.equals(other)).toBe(false);
      expect(builder.hashCode()).not.toBe(other.hashCode());
    }
    expect([null, undefined, 1, [...builder]].some((other) => builder.equals(other))).toBe(false);
    expect(JSON.stringify([builder])).toBe(`["${start}ab"]`);
  });

  test('refuses bad arguments and keeps its text', () => {
    const builder = create().append('ab');
    const refusals = [
      ...[null, {}, ['a'], Symbol(), () => {}, new String('a')].flatMap((value) => [
        [TypeError, 'append', value],
        [TypeError, 'appendLine', value],
      ]),
      [TypeError, 'append', undefined],
      [TypeError, 'appendCodePoint', 'a'],
      ...[-1, 1.5, 0x110000, NaN].map((code) => [RangeError, 'appendCodePoint', code]),
      [TypeError, 'appendFixed', '1', 2],
      [TypeError, 'appendFixed', 1, '2'],
      ...[-1, 101, 0.5].map((digits) => [RangeError, 'appendFixed', 1, digits]),
      [TypeError, 'charCodeAt', '0'],
      [TypeError, 'slice', '0'],
      [RangeError, 'setCharCodeAt', start.length + 2, 0],
      [RangeError, 'setCharCodeAt', -1, 0],
      [RangeError, 'setCharCodeAt', 0, 0x10000],
      [RangeError, 'truncate', start.length + 3],
      [RangeError, 'truncate', -1],
      [RangeError, 'reserve', -1],
    ];
    for (const [error, method, ...args] of refusals) {
      expect(() => builder[method](...args), method).toThrow(error);
      expect(builder.toString()).toBe(`${start}ab`);
    }
    expect(() => new StringBuilder(null)).toThrow(TypeError);
  });

  test('throws DisposedError on any use after dispose', () => {
    const builder = create().append('ab');
    const iterators = [builder[Symbol.iterator](), builder.reversed()];
    builder.dispose();
    builder[Symbol.dispose ?? Symbol.for('Symbol.dispose')]();
    const calls = [
      ...['', 'a', LARGE, 1, 0.5, 1n, true, create()].map((value) => ['append', value]),
      ...['appendCodePoint', 'appendFixed', 'charCodeAt', 'truncate', 'reserve', 'equals'].map((name) => [
        name,
        0,
      ]),
      ...['appendLine', 'slice', 'clear', 'clone', 'hashCode', 'reversed', Symbol.iterator].map((name) => [
        name,
      ]),
      ...['toString', 'toJSON', 'toBytes', 'takeBytes'].map((name) => [name]),
      ['appendFormat', ''],
      ['appendRows', '%d', [[]]],
      ['appendJoin', []],
      ['appendRounded', 1],
      ['appendCsv', []],
      ['appendJson', 1],
      ['appendJson', []],
      ['appendNdjson', []],
      ['appendEscaped', '', 'html'],
      ['setCharCodeAt', 0, 0],
    ];
    const uses = [
      ...calls.map(
        ([method, ...args]) =>
          () =>
            builder[method](...args),
      ),
      ...iterators.map((iterator) => () => iterator.next()),
      () => builder.length,
      () => create().append(builder),
      () => create().appendFormat('%s', builder),
      () => create().equals(builder),
    ];
    for (const use of uses) expect(use).toThrow(DisposedError);
  });
});

test('UTF-8 is right for every unit, and for a pair at any place in a long text', () => {
  const everyUnit = Array.from({ length: 0x10000 }, (_, unit) => `${String.fromCharCode(unit)}a`).join('');
  const texts = [
    everyUnit,
    everyUnit.replaceAll('a', ''),
    ...['', 'a'].map((lead) => lead + '😀'.repeat(40_000)),
  ];
  for (const text of texts) expect(isUtf8Of(own(new StringBuilder(text)).toBytes(), text)).toBe(true);
});

test('indices agree with a string before, while and after UTF-8 is converted', () => {
  const property = fc.property(anyText, fc.infiniteStream(share), (piece, shares) => {
    const text = `${piece}é😀`.repeat(Math.ceil(5000 / (piece.length + 3)));
    const builder = own(new StringBuilder()).appendFormat('%s', text);
    for (let i = 1; i <= 400; i++) {
      const index = Math.floor(shares.next().value * text.length);
      if (!Object.is(builder.charCodeAt(index), text.charCodeAt(index))) return false;
      if (builder.slice(index, index + 20) !== text.slice(index, index + 20)) return false;
      if (i % 50 === 0) builder.truncate(index).appendFormat('%s', text.slice(index));
    }
    return builder.toString() === text && isUtf8Of(builder.toBytes(), text);
  });
  fc.assert(property, { numRuns: 40 });
});

test('a small builder takes no WebAssembly memory', () => {
  const { used } = memoryUsage();
  const builder = new StringBuilder('a').append(0.5).appendFormat('%d', 1).appendJoin([1, 2]);
  expect(isUtf8Of(builder.appendEscaped('<', 'html').toBytes(), 'a0.511,2&lt;')).toBe(true);
  builder
    .appendCsv([['я']])
    .appendJson({ a: 1 })
    .appendRounded(0.25, 1).appendHtml`<br>`;
  expect(builder.toString()).toBe('a0.511,2&lt;я\n{"a":1}0.3<br>');
  expect(memoryUsage().used).toBe(used);
});

test('builders that grow in turn keep their own texts', () => {
  const builders = Array.from({ length: 5 }, () => own(new StringBuilder()));
  const texts = builders.map(() => '');
  for (let i = 0; i < 300_000; i++) {
    const piece = i % 3 === 0 ? i : i === 200_002 ? 'я' : 'piece';
    builders[i % 5].append(piece);
    texts[i % 5] += piece;
  }
  expect(builders.every((builder, i) => builder.toString() === texts[i])).toBe(true);
});
