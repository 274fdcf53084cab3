import { inspect } from 'node:util';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { anyText, isUtf8Of, LARGE } from './samples.js';

/** The package as a new process has it, with no module started. */
function freshPackage() {
  vi.resetModules();
  return import('../../../bindings/text/index.js');
}

afterEach(() => {
  vi.unstubAllGlobals();
});

test.each([
  ['append', 1.5],
  ['append', LARGE],
  ['appendFixed', 1.5, 2],
  ['appendFormat', '%d', 1],
  ['appendRows', '%d', [[1]]],
  ['appendJoin', [1]],
  ['appendEscaped', '<', 'html'],
  ['appendRounded', 1.25, 1],
  ['appendCsv', [{ a: 1 }]],
  ['appendJson', { a: 1 }],
  ['appendNdjson', [{ a: 1 }]],
  ['appendHtml', Object.assign(['<b>', '</b>'], { raw: [] }), '&'],
  ['charCodeAt', 0],
  ['setCharCodeAt', 0, 98],
  ['truncate', 1],
  ['reserve', 5000],
  ['toBytes'],
  ['takeBytes'],
  ['hashCode'],
])('%s works as the first call into the module', async (method, ...args) => {
  for (const start of ['a', 'a'.repeat(2000)]) {
    const { StringBuilder } = await freshPackage();
    const [first, second] = [0, 1].map(() => {
      const builder = new StringBuilder(start);
      return `${builder[method](...args)}|${builder}`;
    });
    expect(first).toBe(second);
  }
});

test.each([
  ['Buffer', { Buffer: undefined }],
  ['Buffer and the text codecs', { Buffer: undefined, TextDecoder: undefined, TextEncoder: undefined }],
])('every text is exact without %s', async (_, globals) => {
  const { StringBuilder, sprintf } = await freshPackage();
  const texts = [
    ...fc.sample(anyText, 150),
    ...['a', 'é', 'Ã©', '\x80', '\ufeff'].map((text) => text.repeat(200)),
  ];
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  const results = texts.map((text) => {
    const builder = new StringBuilder().reserve(2000).append(text).append(1).appendFormat('%s', text);
    return [builder.toString(), sprintf('%s1%s', text, text), builder.toBytes()];
  });
  vi.unstubAllGlobals();
  results.forEach(([built, printed, bytes], i) => {
    const expected = `${texts[i]}1${texts[i]}`;
    expect(built === expected && printed === expected).toBe(true);
    expect(isUtf8Of(bytes, expected)).toBe(true);
  });
});

test('console.log shows the start of the text', async () => {
  const { StringBuilder } = await freshPackage();
  const builder = new StringBuilder('a\n');
  expect(inspect(builder)).toBe('StringBuilder(2) "a\\n"');
  expect(inspect(builder.clear().append(LARGE))).toMatch(/^StringBuilder\(33000\) "x{200}" and 32800 more$/);
  builder.dispose();
  expect(inspect(builder)).toBe('StringBuilder <disposed>');
});
