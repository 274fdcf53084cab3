import { list, queue } from 'wasm-collections/generator';
import { describeCProgram } from '../support/c-program.js';
import { ELEMENTS, numberElement } from '../support/elements.js';

const bodies = ['list-and-queue.test.hpp', 'sequence.hpp'].map((name) => new URL(name, import.meta.url));
const elements = {
  ...ELEMENTS,
  Byte: numberElement('u8', 'uint8_t'),
  Double: numberElement('f64', 'double'),
};

for (const [kind, factory] of Object.entries({ List: list, Queue: queue })) {
  describeCProgram(
    `${kind} against std::deque`,
    bodies,
    Object.entries(elements).map(([name, Element]) => ({
      type: factory(name + kind, Element.type),
      fixtures: { Element },
      defines: { [`IS_${kind.toUpperCase()}`]: 1 },
    })),
  );
}
