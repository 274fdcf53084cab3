import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { decodeBase64, unpack } from '../../bindings/module/image.js';
import { projectPath } from '../../scripts/files.js';
import { packImage } from '../../wasm/pack-image.js';

test('unpacking gives back any bytes', () => {
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 300, size: 'max' }),
    fc.nat(20_000).map((length) => new Uint8Array(length)),
  );
  const repetitive = fc
    .array(piece, { minLength: 1, maxLength: 4 })
    .chain((pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 6 }));
  const roundTrip = fc.property(repetitive, (pieces) => {
    const bytes = Buffer.concat(pieces);
    const base64 = Buffer.from(packImage(bytes)).toString('base64');
    return bytes.equals(unpack(decodeBase64(base64), bytes.length));
  });
  fc.assert(roundTrip, { seed: 1, examples: [[[]]] });
});

test('base64 decodes with no help from the host', () => {
  const samples = fc.sample(fc.uint8Array({ maxLength: 50, size: 'max' }), { seed: 1, numRuns: 100 });
  const texts = samples.map((bytes) => Buffer.from(bytes).toString('base64'));
  vi.stubGlobal('Buffer', undefined);
  vi.stubGlobal('Uint8Array', Object.defineProperty(class extends Uint8Array {}, 'fromBase64', {}));
  const decoded = texts.map((text) => [...decodeBase64(text)]);
  vi.unstubAllGlobals();
  expect(decoded).toEqual(samples.map((bytes) => [...bytes]));
});

test.each(readdirSync(projectPath('build/wasm')))('the embedded module is %s', async (file) => {
  const [image] = Object.values(
    await import(projectPath('bindings/generated', file.replace('.wasm', '-image.ts'))),
  );
  const bytes = readFileSync(projectPath('build/wasm', file));
  expect(bytes.equals(image.bytes())).toBe(true);
  const { length } = bytes.toString('base64');
  expect(String(image.bytes).length).toBeLessThan(bytes.length > 80_000 ? 0.7 * length : length + 200);
});
