import { expect, test } from 'vitest';
import { memoryUsage, releaseMemory, StringBuilder, sprintf } from 'wasm-collections';
import { csvStream, jsonStream } from 'wasm-collections/streams';
import { expectNoLeaks } from '../../support/leaks.js';
import { built } from './row-samples.js';
import { LARGE } from './samples.js';

expectNoLeaks();

test.each([
  ['a format', (builder) => builder.appendFormat('<%d %s>', 1, 'я'), '<1 я>'],
  ['a template', (builder) => builder.appendHtml`<b>${'&'}</b>`, '<b>&amp;</b>'],
  ['JSON', (builder) => builder.appendJson([{ a: 1, b: { c: 2.5 } }]), '[{"a":1,"b":{"c":2.5}}]'],
  ['CSV', (builder) => builder.appendCsv([{ a: 12345 }]), 'a\n12345\n'],
  ['a long text', (builder) => builder.append(LARGE).append(1), `${LARGE}1`],
])('%s is written the same after each release', (_, append, expected) => {
  for (let round = 0; round < 3; round++) {
    expect(built(append) === expected).toBe(true);
    expect(releaseMemory()).toBeGreaterThan(0);
    expect(memoryUsage().reserved).toBe(0);
    // Another format and other keys take the first places in the new caches.
    expect(
      sprintf(
        `${round}%s`,
        built((builder) => builder.appendJson({ z: 0 })),
      ),
    ).toBe(`${round}{"z":0}`);
  }
});

test('a small builder outlives a release, and a large one keeps the module', () => {
  const builder = new StringBuilder().appendFormat('%d', 1);
  expect(releaseMemory()).toBeGreaterThan(0);
  builder.append(LARGE);
  expect(releaseMemory()).toBe(0);
  expect(builder.toString() === `1${LARGE}`).toBe(true);
  builder.dispose();
});

test('a getter cannot release the module under the values that wait to be written', () => {
  const row = {
    a: 'text',
    get b() {
      return releaseMemory();
    },
  };
  releaseMemory();
  expect(built((builder) => builder.appendJson(row))).toBe('{"a":"text","b":0}');
  expect(() => built((builder) => builder.appendCsv([row, 1]))).toThrow(TypeError);
  expect(releaseMemory()).toBeGreaterThan(0);
});

test.each([
  [csvStream, (builder, rows) => builder.appendCsv(rows)],
  [jsonStream, (builder, rows) => builder.appendJson(rows)],
])('the module can be released between the chunks of a stream', async (streamOf, append) => {
  const rows = Array.from({ length: 20_000 }, (_, id) => ({ id, name: 'name' }));
  const reader = streamOf(rows).getReader();
  let text = '';
  for (let step = await reader.read(); !step.done; step = await reader.read()) {
    text += new TextDecoder().decode(step.value);
    expect(releaseMemory()).toBeGreaterThan(0);
  }
  expect(text === built((builder) => append(builder, rows))).toBe(true);
});
