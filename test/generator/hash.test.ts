import { expect, test } from 'vitest';
import { GeneratorError, hashMap, hashSet, userType } from 'wasm-collections/generator';
import { describeCProgram } from '../support/c-program.js';
import { ELEMENTS, numberElement } from '../support/elements.js';

const { Int, Text, Entry, Blob, Shared, Nested } = ELEMENTS;
const Double = numberElement('f64', 'double');
const bodies = (name) => [name, 'hash-table.hpp'].map((file) => new URL(file, import.meta.url));

// Eight hashes in all, so that searches cross many full groups.
const Clashing = {
  type: userType({ type: 'long', forward: '#define LOW_BITS(x) (x & 7)', identify: 'LOW_BITS' }),
  fixture: 'NumberFixture<long>',
};

describeCProgram(
  'HashSet against std::set',
  bodies('hash-set.test.hpp'),
  Object.entries({ Int, Double, Clashing, Text, Entry, Shared, Nested }).map(([name, Key]) => ({
    type: hashSet(`${name}Table`, Key.type),
    fixtures: { Key },
  })),
);

describeCProgram(
  'HashMap against std::map',
  bodies('hash-map.test.hpp'),
  [
    [Int, Int],
    [Clashing, Double],
    [Text, Blob],
    [Blob, Nested],
    [Entry, Int],
    [Int, Shared],
  ].map(([Key, Value], index) => ({
    type: hashMap(`Map${index}`, Key.type, Value.type),
    fixtures: { Key, Value },
  })),
);

test('a key needs equality and a hash, and a value needs neither', () => {
  const opaque = userType({ type: 'Opaque', equal: null, identify: null });
  expect(() => hashSet('Things', opaque)).toThrow(GeneratorError);
  expect(() => hashMap('Things', userType({ type: 'Opaque', identify: null }), 'int')).toThrow(
    "Things: its key type Opaque is not hashable. Give Opaque the hook 'identify'.",
  );
  const { operations } = hashMap('Things', 'int', opaque);
  expect(['Put', 'Equal', 'Identify'].filter((name) => operations.has(name))).toEqual(['Put']);
});
