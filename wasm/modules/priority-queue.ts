import { defineModule, type GeneratedType, priorityQueue, string } from '../../generator/index.js';
import type { Prebuilt } from '../prebuilt.js';

const text = string('HeapText', { char: 'u16' });
const PRIORITIES = [
  ['i32', 'I32', 'i32'],
  ['u32', 'U32', 'u32'],
  ['f64', 'F64', 'f64'],
  ['i64', 'I64', 'i64'],
  ['string', 'String', text],
] as const;

// Payloads are never ordered here, so the 32-bit ones share their code.
const PAYLOADS = [
  [['i32', 'u32', 'any'], 'Word', 'u32'],
  [['f64'], 'F64', 'f64'],
  [['i64'], 'I64', 'i64'],
  [['string'], 'String', text],
] as const;

const serves: Record<string, GeneratedType> = {};
for (const [priority, prefix, element] of PRIORITIES) {
  serves[`PriorityQueue<${priority}>`] = priorityQueue(`${prefix}Heap`, element);
  for (const [names, infix, payload] of PAYLOADS) {
    const type = priorityQueue(`${prefix}${infix}Heap`, element, { payload });
    for (const name of names) serves[`PriorityQueue<${priority},${name}>`] = type;
  }
}

export default { module: defineModule('priorityQueue', Object.values(serves)), serves } satisfies Prebuilt;
