import { priorityMap } from 'wasm-collections/generator';
import { describeCProgram } from '../support/c-program.js';
import { ELEMENTS, numberElement } from '../support/elements.js';

const { Int, Text, Blob, Shared, Nested } = ELEMENTS;
const F64 = numberElement('f64', 'double');
const cases = [
  [Int, F64, 16],
  [F64, Int, 16],
  [Text, numberElement('u32', 'uint32_t'), 16],
  [numberElement('u16', 'uint16_t'), numberElement('i64', 'int64_t'), 16],
  [Shared, numberElement('f32', 'float'), 4],
  [Int, Text, 2],
  [Blob, Nested, 2],
];

describeCProgram(
  'PriorityMap against std::map',
  ['priority-map.test.hpp', 'lowest-first.hpp'].map((name) => new URL(name, import.meta.url)),
  cases.map(([Key, Priority, ARITY], index) => ({
    type: priorityMap(`Frontier${index}`, Key.type, Priority.type),
    fixtures: { Key, Priority },
    defines: { ARITY },
  })),
);
