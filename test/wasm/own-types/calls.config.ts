import { defineModule, record, string, userType, vector } from 'wasm-collections/generator';

const Text = string('Text');
const Runes = string('Runes', { char: 'u32' });
const Ints = vector('Ints', 'i32');
// These names hide built-ins in the generated JavaScript and its declarations.
const Range = record('Iterable', { from: 'i64', to: 'i64' });
const Series = record('Map', { name: Text, values: Ints });
const scalars = ['i8', 'u8', 'i16', 'u16', 'i32', 'u32', 'i64', 'u64', 'f32', 'f64', 'bool'];

export default defineModule(
  'calls',
  [vector('Vector', 'u8'), vector('Handles', userType({ type: 'void*' }), { visibility: 'private' })],
  {
    cFiles: ['calls.c', './calls-echo.h'],
    functions: {
      ...Object.fromEntries(scalars.map((type) => [`echo_${type}`, { params: { in: type }, returns: type }])),
      appendSquares: { params: { ints: Ints, count: 'u32' } },
      dataOf: { params: { ints: Ints }, returns: 'size_t' },
      elementAt: { params: { ints: Ints, index: 'u32' }, returns: 'i32' },
      countUp: { params: { range: Range }, returns: Ints },
      summarise: { params: { series: Series }, returns: Series },
      bytesOf: { params: { text: Text }, returns: vector('Vector', 'u8') },
      textOf: { params: { bytes: vector('Vector', 'u8') }, returns: Text },
      runeOf: { params: { code: 'u32' }, returns: Runes },
      crash: { params: { note: Text, depth: 'i32' }, returns: Ints },
      greet: { params: { name: Text } },
    },
  },
);
