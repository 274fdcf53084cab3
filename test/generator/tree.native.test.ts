import { treeMap, treeSet } from 'wasm-collections/generator';
import { describeCProgram } from '../support/c-program.js';
import { ELEMENTS, numberElement } from '../support/elements.js';

const { Int, Text, Entry, Blob, Shared, Nested } = ELEMENTS;
const urls = (...names) => names.map((name) => new URL(name, import.meta.url));
const BODY = urls('tree.test.hpp', 'tree-adapter.hpp', 'tree-invariants.hpp', 'keyed-bulk.hpp');

/** Trees of two levels of branches. */
const SIZE = { KEYS: 4500, HEIGHT: 2 };

function setCase(name, Key, size = SIZE) {
  return {
    type: treeSet(name, Key.type),
    fixtures: { Key },
    defines: { IS_MAP: 0, HAS_HINTS: +(Key === Text), ...size },
  };
}

function mapDefines(Value) {
  return { IS_MAP: 1, HAS_NUMBER_VALUES: +(typeof Value.type === 'string') };
}

function mapCase(name, Key, Value, size = SIZE) {
  return {
    type: treeMap(name, Key.type, Value.type),
    fixtures: { Key, Value },
    defines: { ...mapDefines(Value), HAS_HINTS: +(Key === Text), ...size },
  };
}

function numberCase(key, NUMBER, Value, size = SIZE) {
  const type = treeMap(`From_${key.replace(' ', '_')}`, key, Value.type);
  return { type, fixtures: { Value }, defines: { ...mapDefines(Value), HAS_HINTS: 0, NUMBER, ...size } };
}

describeCProgram(
  'TreeSet against std::map',
  BODY,
  Object.entries(ELEMENTS).map(([name, element]) => setCase(`SetOf${name}`, element)),
);

describeCProgram('TreeMap against std::map', BODY, [
  mapCase('IntToEntry', Int, Entry),
  mapCase('TextToInt', Text, Int),
  mapCase('EntryToNested', Entry, Nested),
  mapCase('BlobToText', Blob, Text),
  mapCase('SharedToBlob', Shared, Blob),
  mapCase('NestedToShared', Nested, Shared),
]);

describeCProgram('TreeMap with three levels of branches', BODY, [
  mapCase('Tall', Blob, Int, { KEYS: 190_000, HEIGHT: 3 }),
]);

describeCProgram(
  'TreeMap with keys of every width',
  [...urls('tree-numbers.hpp'), ...BODY],
  [
    numberCase('i8', 'int8_t', Int, { KEYS: 256, HEIGHT: 1 }),
    numberCase('u8', 'uint8_t', Text, { KEYS: 256, HEIGHT: 1 }),
    numberCase('i16', 'int16_t', Int),
    numberCase('u16', 'uint16_t', numberElement('u8', 'uint8_t')),
    numberCase('i32', 'int32_t', Int),
    numberCase('u32', 'uint32_t', Int),
    numberCase('i64', 'int64_t', Int),
    numberCase('u64', 'uint64_t', Int),
    numberCase('f32', 'float', Int),
    numberCase('f64', 'double', Int),
    numberCase('unsigned long', 'unsigned long', Int),
  ],
);
