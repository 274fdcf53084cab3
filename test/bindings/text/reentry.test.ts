// The user's code runs in the middle of these appends, and may do anything.
import { describe, expect, test } from 'vitest';
import { DisposedError, StringBuilder, sprintf } from 'wasm-collections';
import { expectNoLeaks, own } from '../../support/leaks.js';
import { built, manyRows, plainCsv } from './row-samples.js';
import { LARGE } from './samples.js';

expectNoLeaks();

const PLAIN = {
  appendCsv: plainCsv,
  appendJson: JSON.stringify,
  appendNdjson: (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join(''),
};

const after = (act, value) => () => {
  act();
  return value;
};

/** Each makes `act` run while the row at `index` is read, and leaves the rows' text as it was. */
const HOOKS = {
  'a getter'(rows, index, act) {
    const { name } = rows[index];
    Object.defineProperty(rows[index], 'name', { get: after(act, name) });
  },
  toJSON(rows, index, act) {
    const { name } = rows[index];
    rows[index].name = { toJSON: after(act, name) };
  },
  'an element'(rows, index, act) {
    const row = rows[index];
    Object.defineProperty(rows, index, { get: after(act, row) });
  },
};

describe.each(Object.keys(PLAIN))('in %s', (method) => {
  describe.each(Object.keys(HOOKS))('%s', (hook) => {
    describe.each([3, 2000])('among %d rows', (count) => {
      const text = PLAIN[method](manyRows(count));
      const append = (builder, act) => {
        const rows = manyRows(count);
        HOOKS[hook](rows, count - 2, act);
        builder[method](rows);
      };

      test('may throw', () => {
        const error = new Error('mine');
        const builder = own(new StringBuilder('a'));
        expect(() =>
          append(builder, () => {
            throw error;
          }),
        ).toThrow(error);
        expect(builder.appendJson([1]).toString()).toBe('a[1]');
      });

      test('may use other builders, fail in them, and make memory grow', () => {
        const builder = own(new StringBuilder());
        append(builder, () => {
          expect(built((other) => other.appendCsv(manyRows(700), { delimiter: ';' }))).toBe(
            plainCsv(manyRows(700), { delimiter: ';' }),
          );
          expect(() => built((other) => other.appendJson([{ x: 1 }, 1n]))).toThrow(TypeError);
          expect(sprintf('%s', LARGE.repeat(100))).toHaveLength(100 * LARGE.length);
        });
        expect(builder.toString()).toBe(text);
      });

      test('sees this builder as it was, and what it appends comes first', () => {
        const builder = own(new StringBuilder('abc'));
        append(builder, () => {
          expect(builder.toString()).toBe('abc');
          builder.truncate(1).appendJson({ я: 1 });
        });
        expect(builder.toString()).toBe(`a{"я":1}${text}`);
      });

      test('may dispose of this builder', () => {
        const builder = own(new StringBuilder(LARGE));
        expect(() => append(builder, () => builder.dispose())).toThrow(DisposedError);
      });
    });
  });
});

test('an iterator is closed when a row is refused', () => {
  let isClosed = false;
  function* rows() {
    try {
      yield* [{ a: 1 }, { b: 2 }, { a: 3 }];
    } finally {
      isClosed = true;
    }
  }
  expect(() => built((builder) => builder.appendCsv(rows()))).toThrow(TypeError);
  expect(isClosed).toBe(true);
});

test('a nested append may replace the cached keys that the outer one is using', () => {
  const flood = Array.from({ length: 40_000 }, (_, n) => ({ id: n, [`flood${n}`]: n }));
  const rows = [1, 2, 3].map((id) => ({
    id,
    hook: { toJSON: () => built((other) => other.appendJson(flood)).length },
    last: id,
  }));
  expect(built((builder) => builder.appendJson(rows))).toBe(JSON.stringify(rows));
});
