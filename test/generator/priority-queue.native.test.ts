import { priorityQueue } from 'wasm-collections/generator';
import { describeCProgram } from '../support/c-program.js';
import { ELEMENTS, numberElement } from '../support/elements.js';

const { Int, Text, Blob, Shared, Nested } = ELEMENTS;
const pairs = [
  [numberElement('f64', 'double'), Int],
  [Int, Nested],
  [numberElement('u32', 'uint32_t'), Text],
  [numberElement('i64', 'int64_t'), Int],
  [numberElement('f32', 'float'), Blob],
  [Text, Blob],
  [Blob, Shared],
];

const isNumber = ({ type }) => Number(typeof type === 'string');

describeCProgram(
  'PriorityQueue against std::multiset',
  ['priority-queue.test.hpp', 'lowest-first.hpp'].map((name) => new URL(name, import.meta.url)),
  [
    ...Object.entries(ELEMENTS).map(([name, Element]) => ({
      type: priorityQueue(`${name}Heap`, Element.type),
      fixtures: { Element, Payload: Int },
      defines: { HAS_PAYLOAD: 0, IS_NUMBER: isNumber(Element), TESTS_LARGE: 0 },
    })),
    ...pairs.map(([Element, Payload], index) => ({
      type: priorityQueue(`Tasks${index}`, Element.type, { payload: Payload.type }),
      fixtures: { Element, Payload },
      defines: {
        HAS_PAYLOAD: 1,
        IS_NUMBER: isNumber(Element),
        TESTS_LARGE: Number(index === 0 || index === 3),
      },
    })),
  ],
);
