import { hashMap, hashSet, userType } from 'wasm-collections/generator';
import { describeCProgram } from '../support/c-program.js';
import { ELEMENTS, numberElement } from '../support/elements.js';

const { Int, Text, Entry, Blob, Shared, Nested } = ELEMENTS;
const Double = numberElement('f64', 'double');
const bodies = (name) =>
  [name, 'hash-table.hpp', 'keyed-bulk.hpp'].map((file) => new URL(file, import.meta.url));

// The keys have only eight distinct hashes, so that searches cross many full groups.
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
    defines: { IS_MAP: 1, HAS_NUMBER_VALUES: +(typeof Value.type === 'string') },
  })),
);
