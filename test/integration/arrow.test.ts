// The Arrow recipe of docs/recipes.md, on the vectors of the real apache-arrow.
import { expect, test } from 'vitest';
import { printed } from '../conformance/index.js';
import { filesIn, promisedBy } from '../support/guide.js';
import { installedProject } from '../support/packed.js';

const RECIPE = filesIn('docs/recipes.md')['arrow.mjs'];

// Arrow's own reading of each vector is the oracle.
const CHECKS = `
  import assert from 'node:assert/strict';
  import { LargeUtf8, makeData, makeVector, Table, tableFromIPC, tableToIPC, Utf8, vectorFromArray } from 'apache-arrow';
  import { Vector } from 'wasm-collections';
  import { utf8Columns } from './arrow.mjs';

  const words = Array.from({ length: 150 }, (_, i) => ['', 'a', 'Зоя', '😀'][i % 4].repeat(i % 7));
  const withNulls = words.map((word, i) => (i % 3 === 0 ? null : word));
  const throughIpc = (vector, format) => tableFromIPC(tableToIPC(new Table({ vector }), format)).getChild('vector');
  // The format lets a null have bytes.
  const nullWithBytes = makeVector(makeData({
    type: new Utf8(), length: 2, nullCount: 1, nullBitmap: Uint8Array.of(2),
    valueOffsets: Int32Array.of(0, 1, 2), data: Uint8Array.of(255, 97),
  }));
  const built = [new Utf8(), new LargeUtf8()].flatMap((type) =>
    [['', ''], [], [null], words, withNulls].map((values) => vectorFromArray(values, type)));

  let count = 0;
  for (const whole of [...built, nullWithBytes]) {
    const parts = [whole, whole.slice(1), whole.slice(9, 77), whole.slice(3, 40).concat(whole, whole.slice(70))];
    const fromIpc = whole.length > 0 ? ['file', 'stream'].map((format) => throughIpc(parts[3], format)) : [];
    for (const vector of [...parts, ...fromIpc, ...fromIpc.map((each) => each.slice(5, 200))]) {
      const strings = new Vector('string');
      for (const column of utf8Columns(vector)) strings.pushAll(column);
      assert.deepEqual(strings.toArray(), [...vector].filter((value) => value !== null));
      count++;
    }
  }
  assert.throws(() => utf8Columns(vectorFromArray(['a'])), /not Dictionary/);
  console.log(count);`;

test('the recipe reads vectors that are padded, sliced, chunked, from IPC or with nulls', async () => {
  const files = { 'arrow.mjs': RECIPE, 'checks.mjs': CHECKS };
  const folder = await installedProject({ files, tools: ['apache-arrow'] });
  expect(await printed(process.execPath, ['checks.mjs'], folder)).toBe(`${promisedBy(RECIPE)}80`);
});
