import { expect, test } from 'vitest';
import { configure, HashSet, memoryUsage, OutOfMemoryError, TreeSet, Vector } from 'wasm-collections';
import { expectNoLeaks, own } from '../../support/leaks.js';

expectNoLeaks();

const range = (count) => Int32Array.from({ length: count }, (_, i) => i);

test('one memory limit covers all modules', () => {
  const [vector, hash, tree] = [new Vector('i32'), new HashSet('i32'), new TreeSet('i32')].map(own);
  const memoryLimit = memoryUsage().used + 300_000;
  configure({ memoryLimit });
  expect(() => {
    for (let i = 0; i < 1e6; i++) {
      vector.push(i);
      hash.add(i);
      tree.add(i);
    }
  }).toThrow(OutOfMemoryError);
  expect(memoryUsage().used).toBeLessThanOrEqual(memoryLimit);
  expect(memoryUsage().used).toBeGreaterThan(memoryLimit - 200_000);

  vector.clear();
  expect(() => vector.reserve(70_000)).toThrow(OutOfMemoryError);
  hash.dispose();
  tree.dispose();
  vector.resize(70_000);
  expect(vector.length).toBe(70_000);
});

test('memoryUsage follows what is held', () => {
  const before = memoryUsage().used;
  own(new Vector('f64')).reserve(1_000_000);
  const { used, reserved } = memoryUsage();
  expect(used - before).toBeGreaterThanOrEqual(8_000_000);
  expect(used - before).toBeLessThan(8_001_000);
  expect(reserved).toBeGreaterThan(used);
});

test('hashSeed makes the order of hash tables repeatable', () => {
  const orderUnder = (hashSeed) => {
    configure({ hashSeed });
    return [...own(new HashSet('i32', range(100)))];
  };
  expect(orderUnder(1)).toEqual(orderUnder(1));
  expect(orderUnder(1)).not.toEqual(orderUnder(2));
  expect(orderUnder(1)).not.toEqual(orderUnder(2 ** 32 + 1));
});

test.each([
  [undefined, TypeError, /configuration must be an object/],
  [{ memoryLimit: 0, memorylimit: 1 }, TypeError, /"memorylimit"/],
  [{ memoryLimit: '1' }, TypeError, /memoryLimit must be a number/],
  [{ memoryLimit: -1 }, RangeError, /memoryLimit must be a whole number/],
  [{ memoryLimit: 0, hashSeed: 0.5 }, RangeError, /hashSeed/],
  [
    { memoryLimit: 0, modules: { text: new Uint8Array(8) } },
    TypeError,
    /modules.text must be a WebAssembly.Module/,
  ],
  [
    {
      memoryLimit: 0,
      modules: { text: new WebAssembly.Module(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0)) },
    },
    TypeError,
    /not compiled from text.wasm/,
  ],
])('a wrong configuration changes nothing: %#', (configuration, type, message) => {
  expect(() => configure(configuration)).toThrow(type);
  expect(() => configure(configuration)).toThrow(message);
  expect(own(new Vector('i32', [1])).length).toBe(1);
});
