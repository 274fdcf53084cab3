import { expect, test } from 'vitest';
import { Utf8ColumnWriter } from '../../../../bindings/elements/utf8/column-writer.js';

test('a column ends at the highest offset that a Uint32Array holds', () => {
  const writer = new Utf8ColumnWriter(65);
  const text = new Uint8Array(2 ** 26);
  const add = (length) => writer.add(Uint32Array.of(length), text.subarray(0, length));
  for (let i = 0; i < 63; i++) add(text.length);
  add(text.length - 1);
  expect(() => add(1)).toThrow(
    new RangeError('The strings take 4 GiB or more as UTF-8, which is too much for one column'),
  );
});
