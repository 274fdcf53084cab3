// The result does not depend on where chunks and windows are cut. `outcomeOf` compares the whole with the batches.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCsv } from 'wasm-collections';
import { expectNoLeaks } from '../../support/leaks.js';
import { anyBytes, firstFaultIn } from '../../support/utf8.js';
import { anyFile } from './files.js';
import { encode, outcomeOf, read, utf16Of } from './support.js';

expectNoLeaks();

const anySizes = fc.array(fc.integer({ min: 1, max: 150 }), { minLength: 1, maxLength: 4 });

test('a valid file gives the same table, in UTF-8, in UTF-16 and as a string', async () => {
  const property = fc.asyncProperty(
    anyFile,
    anySizes,
    fc.boolean(),
    async ({ text, delimiter }, sizes, isLittleEndian) => {
      const options = { header: false, delimiter };
      const table = read(text, options);
      expect(await outcomeOf(text, options, [sizes])).toEqual(table);
      expect(await outcomeOf(utf16Of(`\ufeff${text}`, isLittleEndian), options, [sizes])).toEqual(table);
    },
  );
  await fc.assert(property, { numRuns: 120 });
});

test('any text gives the same table or the same error, whatever has to be found', async () => {
  const anyLine = fc.oneof(
    {
      weight: 5,
      arbitrary: fc.tuple(
        fc.constantFrom('a', '1', '"1,250"', '1.250', '2.5', '"2,5"', '', '"x\ny"', 'é"'),
        fc.constantFrom('b', '7', ''),
      ),
    },
    fc.array(fc.string({ unit: fc.constantFrom(...'ab1.,; "\r'), maxLength: 3 }), { maxLength: 3 }),
  );
  const anyOptions = fc.constantFrom(
    undefined,
    { header: false },
    { columns: { a: 'f64' } },
    { columns: { b: 'string', a: 'string' } },
    { skipLines: 1, header: false, columns: { a: 'f64' } },
  );
  const counts = { string: 0, object: 0 };
  const property = fc.asyncProperty(
    fc.constantFrom('a,b\n', 'sep=;\n', 't\n\na,b,\n', 'a, b\n', ''),
    fc.array(anyLine, { maxLength: 4 }),
    fc.constantFrom(',', ';'),
    fc.constantFrom('\n', '\r\n', '\r'),
    anyOptions,
    async (start, lines, delimiter, newline, options) => {
      const text = start.replaceAll(',', delimiter) + lines.map((line) => line.join(delimiter)).join(newline);
      counts[typeof (await outcomeOf(text, options, [[1], [5]]))]++;
    },
  );
  await fc.assert(property, { numRuns: 700 });
  expect(Math.min(counts.string, counts.object)).toBeGreaterThan(150);
});

test('a file of many windows keeps its rows, and the count of its lines', async () => {
  const cellOf = (id) =>
    id === 9000 ? 'é"\r\n'.repeat(80_000) : ['😀', 'a\nb', '', 'x'.repeat(id % 90)][id % 4];
  const ids = Array.from({ length: 20_000 }, (_, id) => id);
  const text = `id,note\r\n${ids.map((id) => `${id},"${cellOf(id).replaceAll('"', '""')}"\r\n${id % 7000 ? '' : '\r\n'}`).join('')}`;
  const options = { columns: { id: 'u32', note: 'string' } };
  const table = { id: ids, note: ids.map(cellOf) };
  const cuts = [[65_536], [1021, 300_000]];
  expect(await outcomeOf(text, options, cuts)).toEqual(table);
  expect(read(text, options)).toEqual(table);
  expect(read(utf16Of(`\ufeff${text}`, true), options)).toEqual(table);
  expect(await outcomeOf(`${text}x,\n`, options, cuts)).toMatch(
    `Line ${text.split('\n').length}, column "id"`,
  );
});

test('a character is not lost where a long string is cut into pieces', () => {
  for (const length of [65_532, 65_533, 65_534]) {
    for (const character of ['😀', '\ufeff']) {
      const cell = 'x'.repeat(length) + character.repeat(3);
      expect(read(`a\n${cell}`).a).toEqual([cell]);
    }
  }
});

test('rows that are as dense as can be', () => {
  expect(parseCsv(encode(`a${'\n'.repeat(400_001)}`)).a.starts).toHaveLength(400_000);
  expect(read(`a,b\n${',\n'.repeat(200_000)}1,2`)).toEqual({ a: ['1'], b: ['2'] });
});

test('finds bytes that are not UTF-8 where TextDecoder does, at any place in a block', () => {
  const property = fc.property(
    fc.nat(130),
    anyBytes,
    fc.constantFrom('', '\n', 'z\n'),
    (padding, middle, end) => {
      const bytes = Uint8Array.of(...encode(`a\n${'x'.repeat(padding)}`), ...middle, ...encode(end));
      const fault = firstFaultIn(bytes);
      if (fault < 0)
        expect(read(bytes).a.join('')).toBe(new TextDecoder().decode(bytes.subarray(2)).replace('\n', ''));
      else expect(() => read(bytes)).toThrow(`from the byte 0x${bytes[fault].toString(16).toUpperCase()} on`);
    },
  );
  fc.assert(property, { numRuns: 2500 });
});
